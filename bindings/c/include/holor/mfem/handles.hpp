// Holor's C handles and statuses, in C++.
#ifndef HOLOR_MFEM_HANDLES_HPP
#define HOLOR_MFEM_HANDLES_HPP

#include <holor.h>

#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

namespace holor {

/// What Holor refuses, or a call that has failed.
class Error : public std::runtime_error {
public:
  explicit Error(const std::string &cause) : std::runtime_error("Holor: " + cause) {}
};

namespace detail {

inline void check(holor_status status) {
  if (status != HOLOR_OK) {
    throw Error(holor_last_error());
  }
}

struct Free {
  void operator()(holor_mesh *handle) const { holor_mesh_free(handle); }
  void operator()(holor_mesh_builder *handle) const { holor_mesh_builder_free(handle); }
  void operator()(holor_space *handle) const { holor_space_free(handle); }
  void operator()(holor_options *handle) const { holor_options_free(handle); }
  void operator()(holor_transfer *handle) const { holor_transfer_free(handle); }
  void operator()(holor_matrix *handle) const { holor_matrix_free(handle); }
};

template <class T> using Handle = std::unique_ptr<T, Free>;

/// Calls a function whose last argument gets a new handle.
template <class T, class Function, class... Arguments>
Handle<T> make(Function function, Arguments... arguments) {
  T *made = nullptr;
  check(function(arguments..., &made));
  return Handle<T>(made);
}

/// The same, for a job that can be done in another way. The handle is null if Holor refuses.
template <class T, class Function, class... Arguments>
Handle<T> make_or_none(Function function, Arguments... arguments) {
  T *made = nullptr;
  const holor_status status = function(arguments..., &made);
  check(status == HOLOR_BAD_ARGUMENT ? HOLOR_OK : status);
  return Handle<T>(made);
}

/// The length of an array, as holor.h takes it.
template <class T> int64_t length(const std::vector<T> &array) {
  return static_cast<int64_t>(array.size());
}

} // namespace detail
} // namespace holor

#endif
