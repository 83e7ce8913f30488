cmake_minimum_required(VERSION 3.16)
project(sum CXX)

find_package(augur 0.1 REQUIRED)

add_executable(sum sum.cpp)
target_link_libraries(sum PRIVATE augur::augur)
