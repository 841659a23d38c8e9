// How to run a program on a problem: which layout, and how many lanes.
#pragma once

#include "engine/compile/compile.h"
#include "engine/kernel/task.h"
#include "engine/run/problem.h"

// Whether the bitset layout can hold the problem at all.
bool plan_fits_bits(const Problem *problem);

// The state that this one problem needs in the program's layout, with as many lanes as fit.
Shape plan_widest_shape(const Program *program, const Problem *problem);

// The same with as many lanes as pay.
Shape plan_shape(const Program *program, const Problem *problem);

// The program for the faster layout, by the cost model. It depends on nothing but the two
// arguments, as the layouts order the broken clauses differently, and so give different runs.
const Program *plan_program(const Programs *programs, const Problem *problem);

// How many of the shape's lanes pay on this processor, for so many runs. No result depends on it.
uint32_t plan_lanes_here(const Program *program, Shape shape, uint64_t runs);

// Whether problems of these shapes can share a kernel's lanes, and the shape that holds both.
bool plan_can_merge(Shape a, Shape b);
Shape plan_merge(Shape a, Shape b);
