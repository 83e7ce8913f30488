# What the released examples need of the project around them.
project('released-examples', 'cpp', default_options: ['cpp_std=c++20', 'warning_level=3', 'werror=true'])

augur_dep = dependency('augur')
subdir('examples')
