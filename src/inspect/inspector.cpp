// Each tool defines its own member functions, in its own file.

#include "inspect/ebnf.hpp"
#include "inspect/inspection.hpp"

namespace augur {

inspector::inspector(std::shared_ptr<detail::engine> assembled, detail::state_maker make_state)
    : inside_(std::make_unique<detail::inspection>(std::move(assembled), std::move(make_state))) {}

inspector::inspector(inspector&& other) noexcept = default;
inspector& inspector::operator=(inspector&& other) noexcept = default;
inspector::~inspector() = default;

std::string inspector::ebnf() const { return detail::ebnf_of(inside_->written); }

}  // namespace augur
