#include "evaluate/sample.h"

Sample sample_draw(const GPtrArray *group, uint64_t runs, uint64_t repeats, Random *random) {
  runs = MAX(runs, 1);
  repeats = MAX(MIN(repeats, runs), (runs + group->len - 1) / group->len);
  Sample sample = {.runs = (uint32_t)repeats, .seed = random_next(random)};
  sample.instances = pool_sample(group, (runs + repeats - 1) / repeats, random);
  return sample;
}

void sample_clear(Sample *sample) {
  g_clear_pointer(&sample->instances, g_ptr_array_unref);
}

Sample sampling_draw(const Sampling *sampling, uint64_t runs, double cutoff_factor,
                     Random *random) {
  Sample sample = sample_draw(sampling->group, runs, sampling->repeats, random);
  sample.cutoff = sampling->cutoff;
  sample.cutoff_factor = cutoff_factor;
  sample.weights = sampling->weights;
  return sample;
}
