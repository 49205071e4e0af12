// Cuts delimited text into rows and cells.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>

namespace mdarray::text {

struct Dialect {
  char delimiter;  // A space stands for any run of spaces and tabs.
  int64_t width;   // The cells in a row, or 0 while that is unknown.
  bool keepsEmptyRows;
};

// Without its quotes and the spaces around it. Quotes within are still doubled.
struct Cell {
  std::string_view text;
  bool isQuoted;
};

enum class After { kCell, kRow, kBadQuote };

inline bool isLineEnd(char c) { return c == '\n' || c == '\r'; }

class Cursor {
 public:
  Cursor(const char* first, const char* last, Dialect dialect)
      : at(first), last_(last), dialect_(dialect) {}

  // From the start or end of a line, passes blank lines and comments. False if no row follows.
  bool findRow() {
    for (; at < last_; ++at) {
      const char* next = at;
      while (next != last_ && isSpace(*next)) ++next;
      if (next != last_ && *next == '#' && isComment(next)) next = lineEnd(next);
      while (!dialect_.keepsEmptyRows && next != last_ &&
             (*next == dialect_.delimiter || isSpace(*next))) {
        ++next;
      }
      if (next == last_) break;
      if (!isLineEnd(*next)) return true;
      at = next;
    }
    at = last_;
    return false;
  }

  After readCell(Cell& cell) {
    skipSpaces();
    const char* first = at;
    if (at != last_ && *at == '"') return readQuoted(cell);
    while (!isAtRowEnd() && !isAtDelimiter()) ++at;
    const char* end = at;
    while (end != first && isSpace(end[-1])) --end;
    cell = {{first, end}, false};
    return leaveCell();
  }

  // Moves from the end of a cell's text to the next cell, or to the end of the line.
  After leaveCell() {
    const char* end = at;
    skipSpaces();
    if (isAtRowEnd()) return After::kRow;
    if (dialect_.delimiter == ' ') return at == end ? After::kBadQuote : After::kCell;
    return *at++ == dialect_.delimiter ? After::kCell : After::kBadQuote;
  }

  const char* at;

 private:
  bool isSpace(char c) const { return c == ' ' || (c == '\t' && dialect_.delimiter != '\t'); }
  bool isAtRowEnd() const { return at == last_ || isLineEnd(*at); }
  bool isAtDelimiter() const {
    return *at == dialect_.delimiter || (*at == '\t' && dialect_.delimiter == ' ');
  }
  const char* lineEnd(const char* from) const { return std::find_if(from, last_, isLineEnd); }

  void skipSpaces() {
    while (at != last_ && isSpace(*at)) ++at;
  }

  // A row may also start with #, as in #N/A, #12 or #ff0000, and must not be lost.
  bool isComment(const char* mark) const {
    const std::string_view line(mark + 1, lineEnd(mark + 1));
    if (line.empty() || line[0] == ' ') return true;
    if ((line[0] >= '0' && line[0] <= '9') || line.starts_with("N/A")) return false;
    const int64_t cells = 1 + std::count(line.begin(), line.end(), dialect_.delimiter);
    const bool mayQuoteDelimiters = line.find('"') != line.npos && dialect_.width > 0;
    return mayQuoteDelimiters ? cells < dialect_.width : cells != dialect_.width;
  }

  After readQuoted(Cell& cell) {
    const char* first = ++at;
    for (;; ++at) {
      at = std::find(at, last_, '"');
      cell = {{first, at}, true};
      if (at == last_) return After::kBadQuote;
      if (++at == last_ || *at != '"') return leaveCell();
    }
  }

  const char* last_;
  Dialect dialect_;
};

}  // namespace mdarray::text
