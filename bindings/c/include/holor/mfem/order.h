/* The function of libholor that only holor::Remap calls. It is derived as those of holor.h are. */
#ifndef HOLOR_MFEM_ORDER_H
#define HOLOR_MFEM_ORDER_H

#include <holor.h>

#ifdef __cplusplus
extern "C" {
#endif

#pragma GCC visibility push(default)

/* Takes the labels of any regions from the host's order of elements to Holor's. Each list has the
 * host's number for each of Holor's elements. */
holor_status holor_options_order_regions(holor_options *options, const int *source,
                                         int64_t source_length, const int *target,
                                         int64_t target_length);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif
