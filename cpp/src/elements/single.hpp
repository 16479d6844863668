// One element at a time, without the batch driver.
#pragma once

namespace springbed::single {

// Each returns false if the input or the result is out of range. The driver can then say why.
bool stiffness(double length, double EI, double k, double k_shear, double GA, double* matrix);
bool load_vector(double length, double EI, double k, double q_start, double q_end, double k_shear,
                 double GA, double* loads);

}  // namespace springbed::single
