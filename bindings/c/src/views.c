/* Views of plain arrays, and the functions that take such arrays in their place. */
#include <stddef.h>

#include "holor.h"

holor_view holor_interleaved(const double *data, int64_t size, int components) {
  return (holor_view){(double *)data, size, components, components, 1};
}

holor_view holor_blocks(const double *data, int64_t size, int components) {
  return (holor_view){(double *)data, size, components, 1, size};
}

static holor_view scalar(const double *data, int64_t size) { return holor_blocks(data, size, 1); }

holor_status holor_restrict(holor_transfer *transfer, const double *high, int64_t high_length,
                            double *low, int64_t low_length) {
  return holor_restrict_view(transfer, scalar(high, high_length), scalar(low, low_length), NULL);
}

holor_status holor_prolong(holor_transfer *transfer, const double *low, int64_t low_length,
                           double *high, int64_t high_length) {
  return holor_prolong_view(transfer, scalar(low, low_length), scalar(high, high_length), NULL);
}

holor_status holor_restrict_transpose(holor_transfer *transfer, const double *low,
                                      int64_t low_length, double *high, int64_t high_length) {
  return holor_restrict_transpose_view(transfer, scalar(low, low_length),
                                       scalar(high, high_length));
}

holor_status holor_prolong_transpose(holor_transfer *transfer, const double *high,
                                     int64_t high_length, double *low, int64_t low_length) {
  return holor_prolong_transpose_view(transfer, scalar(high, high_length), scalar(low, low_length));
}

holor_status holor_prolong_from_guess(holor_transfer *transfer, const double *low,
                                      int64_t low_length, double *high, int64_t high_length) {
  return holor_prolong_from_guess_view(transfer, scalar(low, low_length),
                                       scalar(high, high_length));
}
