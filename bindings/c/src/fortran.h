/* The functions that only the Fortran module calls. They are derived as those of holor.h are. */
#ifndef HOLOR_FORTRAN_H
#define HOLOR_FORTRAN_H

#include "holor.h"

/* The elements count from first. */
holor_status holor_element_set_assign_from(holor_element_set *set, const int *elements,
                                           int64_t count, int first);

/* The values in one component of the field that has this role. */
int64_t holor_transfer_size(const holor_transfer *transfer, int role);
int64_t holor_momentum_size(const holor_momentum *momentum, int role);

#endif
