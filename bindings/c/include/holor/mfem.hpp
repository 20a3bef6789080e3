// Holor in an MFEM program, which must link libholor. Write holor::L2ProjectionGridTransfer for
// MFEM's, and holor::Remap between any two meshes.
#ifndef HOLOR_MFEM_HPP
#define HOLOR_MFEM_HPP

#include "mfem/projection.hpp"
#include "mfem/remap.hpp"

#endif
