#pragma once

// The values that variables hold in one session.
//
// A *binding* gives one variable a value, on top of the binding that was in force before. So one number says
// what all variables hold, and what they will hold as each scope ends. Equal chains are one, so a scan and
// the parser come to the same number by the same way. Those that nothing needs any more are swept away.

#include <augur/detail/hash.hpp>
#include <augur/detail/host.hpp>
#include <augur/detail/lean_vector.hpp>
#include <augur/detail/open_table.hpp>
#include <augur/detail/passes/free_variables.hpp>

#include <array>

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
    constexpr explicit keeper(binding_table& table, text_identity texts = text_identity::place)
        : table_(table), outer_texts_(std::exchange(table.texts_, texts)) {
      ++table_.keepers_;
    }
    keeper(const keeper&) = delete;
    keeper& operator=(const keeper&) = delete;
    constexpr ~keeper() {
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
    lean_vector<char> copy{};
    bool is_free = false;
    variable_id variable = none;  // stays so for a counter
    binding_id outer = unbound;
    std::uint32_t holders = 0;
    std::array<binding_id, 8> nearest{};  // of a variable whose number has this remainder, from here out
  };

  constexpr explicit binding_table(std::size_t least_swept) : least_swept_(least_swept) {}

  /// Must be set where the text is going to change.
  bool copies_text = false;

  constexpr binding_id bind(binding_id outer, variable_id variable, variable_value value) {
    return bind(outer, variable, value, value.text.data());
  }

  /// Valid until the next `bind`.
  constexpr const binding& operator[](binding_id id) const { return all_[index_of(id) - 1]; }

  [[nodiscard]] constexpr binding_id outer(binding_id id, std::uint32_t distance = 1) const {
    for (; distance != 0; --distance) {
      AUGUR_ASSERT(id != unbound);
      id = (*this)[id].outer;
    }
    return id;
  }

  /// The innermost binding of `variable` from `id` on, or `unbound`.
  [[nodiscard]] constexpr binding_id find(binding_id id, variable_id variable) const {
    for (; id != unbound; id = (*this)[id].outer) {
      id = (*this)[id].nearest[slot_of(variable)];
      if (id == unbound || (*this)[id].variable == variable) break;
    }
    return id;
  }

  /// A chain of just the values that the variables in `read` hold. Calls that agree in those can be shared.
  constexpr binding_id narrowed(binding_id id, variable_set read) {
    return id == unbound || read == 0 ? unbound : narrow(id, read);
  }

  /// A binding that is held is not swept.
  constexpr void hold(binding_id id) {
    if (id != unbound) ++all_[index_of(id) - 1].holders;
  }
  constexpr void release(binding_id id) {
    if (id != unbound) --all_[index_of(id) - 1].holders;
  }

  [[nodiscard]] constexpr bool needs_sweep() const { return index_.size() >= sweep_at_ && keepers_ == 0; }

  /// Frees all that is neither held, nor in `needed`, nor outside one that is.
  AUGUR_NOINLINE constexpr void sweep(lean_vector<binding_id> needed) {
    const std::size_t roots = needed.size();
    for (std::size_t index = 0; index < all_.size(); ++index) {
      if (all_[index].holders != 0) needed.push_back(id_at<binding_id>(index + 1));
      all_[index].is_free = true;
    }
    for (binding_id id : needed) {
      for (; id != unbound && std::exchange(all_[index_of(id) - 1].is_free, false);) id = (*this)[id].outer;
    }
    free_.clear();
    for (std::size_t index = 0; index < all_.size(); ++index) {
      if (all_[index].is_free) free_.push_back(id_at<binding_id>(index + 1));
    }
    index_.retain([this](index_entry entry) { return !(*this)[entry.id].is_free; });
    sweep_at_ = (std::max)({least_swept_, 2 * index_.size() + roots, all_.size()});
  }

  /// Of those that are not free.
  [[nodiscard]] constexpr std::size_t bytes() const { return index_.size() * 2 * sizeof(binding); }

 private:
  struct index_entry {
    binding_id id = unbound;
    std::uint32_t digest = 0;

    [[nodiscard]] constexpr bool is_empty() const { return id == unbound; }
    [[nodiscard]] constexpr std::uint64_t hash() const { return digest; }
  };

  static constexpr std::size_t slot_of(variable_id variable) { return index_of(variable) % 8; }
  AUGUR_NOINLINE constexpr binding_id bind(binding_id outer, variable_id variable, variable_value value,
                                           const char* origin) {
    if (texts_ == text_identity::content) origin = nullptr;
    const bool reads_text = origin == nullptr && !value.text.empty();
    const auto digest =
        static_cast<std::uint32_t>(mix(mix(mix(0, pack(outer, variable)), value.number + value.text.size()),
                                       std::is_constant_evaluated() ? 0
                                       : reads_text ? std::hash<std::string_view>{}(value.text)
                                                    : reinterpret_cast<std::uintptr_t>(origin)));
    const index_entry* const known = index_.find(digest, [&](index_entry entry) {
      if (entry.digest != digest) return false;
      const binding& other = (*this)[entry.id];
      return other.outer == outer && other.variable == variable && other.value.number == value.number
             && other.origin == origin
             && (copies_text || reads_text ? other.value.text == value.text
                                           : other.value.text.size() == value.text.size());
    });
    if (known != nullptr) return known->id;

    if (free_.empty()) {
      all_.push_back({});
      free_.push_back(id_at<binding_id>(all_.size()));
    }
    const binding_id id = free_.back();
    free_.pop_back();
    binding& made = all_[index_of(id) - 1];
    made = {.value = value, .origin = origin, .variable = variable, .outer = outer};
    if (copies_text && !value.text.empty()) {
      made.copy.append(value.text.begin(), value.text.end());
      made.value.text = {made.copy.data(), made.copy.size()};
    }
    if (outer != unbound) made.nearest = (*this)[outer].nearest;
    if (variable != none) {
      made.nearest[slot_of(variable)] = id;
      variables_ = (std::max)(variables_, index_of(variable) + 1);
    }
    index_.insert({id, digest});
    return id;
  }

  AUGUR_NOINLINE constexpr binding_id narrow(binding_id id, variable_set read) {
    binding_id made = unbound;
    for (const variable_id variable : id_range<variable_id>{variables_}) {
      const binding_id found = (read & only_variable(variable)) != 0 ? find(id, variable) : unbound;
      if (found != unbound) made = bind(made, variable, (*this)[found].value, (*this)[found].origin);
    }
    return made;
  }

  lean_vector<binding> all_;
  lean_vector<binding_id> free_;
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
  constexpr held_binding(binding_table& table, binding_id id) : table_(&table), id_(id) { table.hold(id); }
  constexpr held_binding(const held_binding& other) : table_(other.table_), id_(other.id_) {
    if (id_ != unbound) table_->hold(id_);
  }
  constexpr held_binding& operator=(held_binding other) noexcept {
    std::swap(table_, other.table_);
    std::swap(id_, other.id_);
    return *this;
  }
  constexpr ~held_binding() {
    if (id_ != unbound) table_->release(id_);
  }

  [[nodiscard]] constexpr binding_id id() const { return id_; }

 private:
  binding_table* table_ = nullptr;
  binding_id id_ = unbound;
};

/// While one lives, a session's binding may change, and afterwards it is as before.
class rebinding {
 public:
  template <class Session>
  constexpr explicit rebinding(Session& s) : rebinding(s, s.bound) {}
  template <class Session>
  constexpr rebinding(Session& s, binding_id bound)
      : bound_(s.bound), before_(s.bindings, std::exchange(s.bound, bound)) {}
  rebinding(const rebinding&) = delete;
  rebinding& operator=(const rebinding&) = delete;
  constexpr ~rebinding() { bound_ = before_.id(); }

 private:
  binding_id& bound_;
  held_binding before_;
};

}  // namespace augur::detail
