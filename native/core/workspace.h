// The buffers of a scan. They outlive it, so that the next page allocates nothing.
#pragma once

#include "anchors.h"
#include "source.h"

namespace waymark {

// An opener inside a template call, or the call itself.
struct Frame {
  enum Kind : uint8_t { Braces, Brackets, Conversion };
  Kind kind;
  bool followsDash;
  // How many levels of closed calls it holds, and of those that were asked for.
  uint16_t height, wantedHeight;
  uint32_t begin, count, firstSpan;
};

// A part of a template call in which `|` and `=` divide nothing.
struct Span {
  uint32_t begin, end;
  bool isRemoved;
};

struct QuoteRun {
  uint32_t begin, length;
};

struct Workspace {
  explicit Workspace(const Site& site) : renderer(site), targets(site) {}

  Outline outline;
  std::vector<Block> index;
  std::vector<Lookahead> endTags;
  std::vector<Frame> frames;
  std::vector<uint32_t> openLinks;
  std::vector<Span> spans;
  std::vector<QuoteRun> quotes;
  InlineRenderer renderer;
  TargetReader targets;
  AnchorNumbering anchors;
  PieceSet links, categories, switches;
  Text line;
};

}  // namespace waymark
