target_sources(ppl_compiler PRIVATE
  actions.cpp completion.cpp framing.cpp hover.cpp locations.cpp navigation.cpp outline.cpp
  problems.cpp server.cpp workspace.cpp)
