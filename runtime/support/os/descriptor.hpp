// File descriptors, for this folder's own use.
#pragma once

#include <string_view>
#include <system_error>
#include <utility>

namespace ppl::os {

class Descriptor {
public:
  explicit Descriptor(int number = -1) : number_{number} {}
  Descriptor(Descriptor&& other) noexcept : number_{std::exchange(other.number_, -1)} {}
  ~Descriptor() { close(); }

  [[nodiscard]] int get() const { return number_; }
  [[nodiscard]] bool is_open() const { return number_ >= 0; }

  /// A network file system may report a full disk only here.
  bool close();

private:
  int number_;
};

struct Pipe {
  Descriptor reader;
  Descriptor writer;
};

/// No child inherits its ends, and neither takes the number of a closed standard stream. Throws.
[[nodiscard]] Pipe open_pipe();

[[nodiscard]] std::error_code last_error();
[[nodiscard]] std::error_code write_all(int descriptor, std::string_view bytes);

} // namespace ppl::os
