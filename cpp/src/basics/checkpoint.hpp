// How a long computation lets itself be stopped.
#pragma once

namespace springbed {

/// Called now and then within a case that may take long. It throws if the run is being stopped.
void checkpoint();

}  // namespace springbed
