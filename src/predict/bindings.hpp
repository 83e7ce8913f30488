#pragma once

// The values that variables hold in one session.
//
// A *binding* gives one variable a value, on top of the binding that was in force before. So one number says
// what all variables hold, and what they will hold as each scope ends. Equal chains are one, so a scan and
// the parser come to the same number by the same way. Those that nothing needs any more are swept away.

#include "passes/free_variables.hpp"
#include "support/open_table.hpp"

#include <augur/detail/host.hpp>

#include <array>
#include <memory>

namespace augur::detail {

enum class binding_id : std::uint32_t {};

/// Every variable holds its initial value.
inline constexpr binding_id unbound{0};

class binding_table {
 public:
  /// What makes two texts one value. An error must say where a text came from. A chart shares more without
  /// that.
  enum class text_identity : std::uint8_t { place, content };

  /// While one lives, nothing is swept. Charts have one, as their items are too many to count.
  class keeper {
   public:
    explicit keeper(binding_table& table, text_identity texts = text_identity::place)
        : table_(table), outer_texts_(std::exchange(table.texts_, texts)) {
      ++table_.keepers_;
    }
    keeper(const keeper&) = delete;
    keeper& operator=(const keeper&) = delete;
    ~keeper() {
      --table_.keepers_;
      table_.texts_ = outer_texts_;
    }

   private:
    binding_table& table_;
    text_identity outer_texts_;
  };

  struct binding {
    variable_value value;
    const char* origin = nullptr;  // of the text, which may be a copy; null if only its content counts
    std::unique_ptr<char[]> copy;
    bool is_free = false;
    variable_id variable = none;  // stays so for a counter
    binding_id outer = unbound;
    std::uint32_t holders = 0;
    std::array<binding_id, 8> nearest{};  // of a variable whose number has this remainder, from here out
  };

  explicit binding_table(std::size_t least_swept) : least_swept_(least_swept) {}

  /// Must be set where the text is going to change.
  bool copies_text = false;

  binding_id bind(binding_id outer, variable_id variable, variable_value value) {
    return bind(outer, variable, value, value.text.data());
  }

  /// Valid until the next `bind`.
  const binding& operator[](binding_id id) const { return all_[index_of(id) - 1]; }

  [[nodiscard]] binding_id outer(binding_id id, std::uint32_t distance = 1) const {
    for (; distance != 0; --distance) {
      AUGUR_ASSERT(id != unbound);
      id = (*this)[id].outer;
    }
    return id;
  }

  /// The innermost binding of `variable` from `id` on, or `unbound`.
  [[nodiscard]] binding_id find(binding_id id, variable_id variable) const {
    for (; id != unbound; id = (*this)[id].outer) {
      id = (*this)[id].nearest[slot_of(variable)];
      if (id == unbound || (*this)[id].variable == variable) break;
    }
    return id;
  }

  /// A chain of just the values that the variables in `read` hold. Calls that agree in those can be shared.
  binding_id narrowed(binding_id id, variable_set read) {
    return id == unbound || read == 0 ? unbound : narrow(id, read);
  }

  /// A binding that is held is not swept.
  void hold(binding_id id) {
    if (id != unbound) ++all_[index_of(id) - 1].holders;
  }
  void release(binding_id id) {
    if (id != unbound) --all_[index_of(id) - 1].holders;
  }

  [[nodiscard]] bool needs_sweep() const { return index_.size() >= sweep_at_ && keepers_ == 0; }

  /// Frees all that is neither held, nor in `needed`, nor outside one that is.
  void sweep(std::vector<binding_id> needed);

  /// Of those that are not free.
  [[nodiscard]] std::size_t bytes() const { return index_.size() * 2 * sizeof(binding); }

 private:
  struct index_entry {
    binding_id id = unbound;
    std::uint32_t digest = 0;

    [[nodiscard]] bool is_empty() const { return id == unbound; }
    [[nodiscard]] std::uint64_t hash() const { return digest; }
  };

  static std::size_t slot_of(variable_id variable) { return index_of(variable) % 8; }
  binding_id bind(binding_id outer, variable_id variable, variable_value value, const char* origin);
  binding_id narrow(binding_id id, variable_set read);

  std::vector<binding> all_;
  std::vector<binding_id> free_;
  open_table<index_entry> index_;
  std::size_t least_swept_;
  std::size_t sweep_at_ = least_swept_;
  std::size_t keepers_ = 0;
  text_identity texts_ = text_identity::place;
  std::uint32_t variables_ = 0;  // all that have been bound are below this
};

/// Holds a binding for as long as it lives, which must not be longer than the table does.
class held_binding {
 public:
  held_binding() = default;
  held_binding(binding_table& table, binding_id id) : table_(&table), id_(id) { table.hold(id); }
  held_binding(const held_binding& other) : table_(other.table_), id_(other.id_) {
    if (id_ != unbound) table_->hold(id_);
  }
  held_binding& operator=(held_binding other) noexcept {
    std::swap(table_, other.table_);
    std::swap(id_, other.id_);
    return *this;
  }
  ~held_binding() {
    if (id_ != unbound) table_->release(id_);
  }

  [[nodiscard]] binding_id id() const { return id_; }

 private:
  binding_table* table_ = nullptr;
  binding_id id_ = unbound;
};

}  // namespace augur::detail
