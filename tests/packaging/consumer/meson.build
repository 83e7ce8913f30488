project('sum', 'cpp', default_options: ['cpp_std=c++20'])

executable('sum', 'sum.cpp', dependencies: dependency('augur'))
