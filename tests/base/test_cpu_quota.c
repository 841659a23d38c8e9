// On copies of the files that the kernel shows.
#include "base/cpu_quota.h"
#include "support/support.h"

#define OTHER_MOUNT "22 1 8:1 / / rw,relatime shared:1 - ext4 /dev/sda1 rw\n"

START_TEST(version_2_takes_the_lowest_quota_on_the_way_up) {
  ck_assert_uint_eq(cpu_quota_cores("self"), UINT32_MAX);
  support_write("self/cgroup", "0::/pods/pod:1/job\n");
  support_write("self/mountinfo",
                OTHER_MOUNT "30 22 0:26 / all\\040groups rw shared:4 - cgroup2 cgroup2 rw\n");
  support_write("all groups/pods/pod:1/job/cpu.max", "max 100000\n");
  support_write("all groups/pods/other/cpu.max", "1000 100000\n");
  ck_assert_uint_eq(cpu_quota_cores("self"), UINT32_MAX);
  support_write("all groups/pods/pod:1/cpu.max", "800000 100000\n");
  ck_assert_uint_eq(cpu_quota_cores("self"), 8);
  support_write("all groups/pods/cpu.max", "125000 50000\n");
  ck_assert_uint_eq(cpu_quota_cores("self"), 3);

  // A container sees its own group as the root.
  support_write("self/cgroup", "0::/\n");
  support_write("all groups/cpu.max", "50000 100000\n");
  ck_assert_uint_eq(cpu_quota_cores("self"), 1);
}
END_TEST

START_TEST(version_1_is_found_among_other_controllers) {
  support_write("self/cgroup", "5:cpuset:/\n4:cpu,cpuacct:/docker/abc/job\n0::/\n");
  support_write("self/mountinfo",
                OTHER_MOUNT "31 22 0:27 / cpuset rw - cgroup cgroup rw,cpuset\n"
                            "32 22 0:28 /docker/abc cpu rw - cgroup cgroup rw,cpu,cpuacct\n"
                            "33 22 0:29 / unified rw - cgroup2 cgroup2 rw\n");
  support_write("cpu/job/cpu.cfs_quota_us", "-1\n");
  support_write("cpu/job/cpu.cfs_period_us", "100000\n");
  ck_assert_uint_eq(cpu_quota_cores("self"), UINT32_MAX);
  support_write("cpu/cpu.cfs_quota_us", "400000\n");
  support_write("cpu/cpu.cfs_period_us", "100000\n");
  ck_assert_uint_eq(cpu_quota_cores("self"), 4);
  support_write("cpu/job/cpu.cfs_quota_us", "150000\n");
  ck_assert_uint_eq(cpu_quota_cores("self"), 2);
  support_write("self/cgroup", "4:cpu,cpuacct:/docker/abcdef\n");
  ck_assert_uint_eq(cpu_quota_cores("self"), UINT32_MAX);
}
END_TEST

TEST_MAIN("cpu quota", version_2_takes_the_lowest_quota_on_the_way_up,
          version_1_is_found_among_other_controllers)
