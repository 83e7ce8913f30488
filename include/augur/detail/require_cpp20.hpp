#pragma once

// A missing file stops the compiler, where #error would be followed by hundreds of other errors.
#if __cplusplus < 202002L
#include "Augur needs C++20: compile with -std=c++20 or later"
#endif
