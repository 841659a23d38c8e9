// The option --preprocess.
#pragma once

#include "api/preprocessing.h"
