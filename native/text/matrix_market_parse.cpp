// The text is cut at line ends. Counting the entries of each piece tells where its entries belong,
// so threads then parse straight into the result.
#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "runtime/thread_pool.h"
#include "text/matrix_market.h"
#include "text/number.h"

namespace mdarray::text {
namespace {

constexpr int64_t kPieceBytes = 1 << 17;

bool endsLine(char c) { return (c == '\n') | (c == '\r'); }
bool isBlank(char c) { return c == ' ' || c == '\t' || c == '\f' || c == '\v'; }

const char* skipBlanks(const char* next, const char* last) {
  while (next != last && isBlank(*next)) ++next;
  return next;
}

const char* endOfLine(const char* next, const char* last) {
  while (next != last && !endsLine(*next)) ++next;
  return next;
}

// The first character of the next entry, or `last`.
const char* findEntry(const char* next, const char* last) {
  while (next != last) {
    if (*next == '%') {
      next = endOfLine(next + 1, last);
    } else if (endsLine(*next) || isBlank(*next)) {
      ++next;
    } else {
      break;
    }
  }
  return next;
}

// Counts with vector instructions. Gives -1 if a line may be indented or a comment.
int64_t countPlainLines(const char* first, const char* last) {
  constexpr int64_t kBlock = 240;  // Its count fits a byte.
  if (first == last) return 0;
  if (*first <= '%' && !endsLine(*first)) return -1;
  int64_t count = !endsLine(*first);
  while (last - first > 1) {
    const int64_t length = std::min<int64_t>(kBlock, last - first - 1);
    uint8_t starts = 0;
    uint8_t doubts = 0;
    for (int64_t k = 0; k < length; ++k) {
      const uint8_t isStart = endsLine(first[k]) & !endsLine(first[k + 1]);
      starts += isStart;
      doubts |= isStart & (first[k + 1] <= '%');
    }
    if (doubts) return -1;
    count += starts;
    first += length;
  }
  return count;
}

int64_t countEntries(const char* first, const char* last) {
  int64_t count = countPlainLines(first, last);
  if (count >= 0) return count;
  for (count = 0; (first = findEntry(first, last)) != last; ++count) {
    first = endOfLine(first + 1, last);
  }
  return count;
}

// Fortran writes 1.5D+03, and 1.5+103 where the exponent needs the letter's place. `mark` is where
// an ordinary number has ended.
[[gnu::noinline]] const char* parseFortranDouble(const char* first, const char* mark,
                                                 const char* last, double& value) {
  const bool hasLetter = (*mark | 0x20) == 'd';
  const char* exponent = mark + hasLetter;
  int64_t power;
  const char* end = parseInteger(exponent, last, power);
  if (!end || (!hasLetter && end - exponent != 4)) return nullptr;
  const std::string usual = std::string(first, mark).append("e").append(exponent, end);
  const char* usualEnd = usual.data() + usual.size();
  return parseDouble(usual.data(), usualEnd, value) == usualEnd ? end : nullptr;
}

const char* parseValue(const char* first, const char* last, double& value) {
  const char* end = parseDouble(first, last, value);
  const bool goesOn = end && end != last && ((*end | 0x20) == 'd' || *end == '+' || *end == '-');
  return goesOn ? parseFortranDouble(first, end, last, value) : end;
}

const char* parseValue(const char* first, const char* last, int64_t& value) {
  const char* end = parseInteger(first, last, value);
  if (!end || end == last || (*end != '.' && (*end | 0x20) != 'e')) return end;
  // Some programs print integers as 3.0 or 3e+00.
  double real;
  end = parseDouble(first, last, real);
  if (!end || !(std::abs(real) < 0x1p53) || real != std::trunc(real)) return nullptr;
  value = static_cast<int64_t>(real);
  return end;
}

const char* parseValue(const char* first, const char* last, uint64_t& value) {
  bool isNegative;
  const char* end = parseMagnitude(first, last, isNegative, value);
  return isNegative ? nullptr : end;
}

// Reads the numbers of one entry after another.
class EntryReader {
 public:
  EntryReader(const char* first, const char* last) : next_(first), last_(last) {}

  const char* startEntry() { return next_ = findEntry(next_, last_); }

  template <class T>
  bool read(T& value) {
    const char* end = parseValue(next_, last_, value);
    if (!end) return false;
    next_ = skipBlanks(end, last_);
    return next_ != end || isAtEnd();
  }

  bool readIndex(int32_t& index, int64_t limit) {
    int64_t value;
    if (!(readShortInteger(value) || read(value)) || value < 1 || value > limit) return false;
    index = static_cast<int32_t>(value - 1);
    return true;
  }

  bool readValue(const MatrixEntries& out, int64_t k) {
    if (out.dtype == DType::kInt64) return read(reinterpret_cast<int64_t*>(out.values)[k]);
    if (out.dtype == DType::kUint64) return read(reinterpret_cast<uint64_t*>(out.values)[k]);
    auto* reals = reinterpret_cast<double*>(out.values);
    if (out.dtype == DType::kFloat64) return read(reals[k]);
    return read(reals[2 * k]) && read(reals[2 * k + 1]);
  }

  bool isAtEnd() const { return next_ == last_ || endsLine(*next_) || *next_ == '%'; }

 private:
  // The usual index: up to seven digits and a space.
  bool readShortInteger(int64_t& value) {
    if (last_ - next_ < 8) return false;
    uint64_t digits = 0;
    const int count = appendWord(next_, 7, digits);
    if (count == 0 || next_[count] != ' ') return false;
    value = static_cast<int64_t>(digits);
    next_ = skipBlanks(next_ + count + 1, last_);
    return true;
  }

  const char* next_;
  const char* last_;
};

struct Piece {
  const char* first;
  const char* last;
  int64_t count = 0;
  int64_t firstEntry = 0;
  const char* fault = nullptr;
};

std::vector<Piece> cutAtLineEnds(const char* first, const char* last) {
  std::vector<Piece> pieces;
  while (first != last) {
    const char* end = endOfLine(first + std::min<int64_t>(kPieceBytes, last - first), last);
    pieces.push_back({first, end});
    first = end;
  }
  return pieces;
}

// Returns the first bad entry, or null.
const char* parsePiece(const MatrixEntries out, const Piece piece, int64_t rows, int64_t columns) {
  EntryReader reader(piece.first, piece.last);
  for (int64_t k = piece.firstEntry; k < piece.firstEntry + piece.count; ++k) {
    const char* start = reader.startEntry();
    const bool isPlaced = !out.rows || (reader.readIndex(out.rows[k], rows) &&
                                        reader.readIndex(out.columns[k], columns));
    if (!isPlaced || (out.values && !reader.readValue(out, k)) || !reader.isAtEnd()) return start;
  }
  return nullptr;
}

}  // namespace

ParsedEntries<int64_t> parseEntries(const MatrixEntries& out, std::span<const char> text,
                                    int64_t rows, int64_t columns) {
  std::vector<Piece> pieces = cutAtLineEnds(text.data(), text.data() + text.size());
  const auto forEachPiece = [&](auto work) {
    parallelFor(std::ssize(pieces), 1, [&](int64_t first, int64_t last) {
      std::for_each(pieces.begin() + first, pieces.begin() + last, work);
    });
  };

  forEachPiece([](Piece& piece) { piece.count = countEntries(piece.first, piece.last); });
  int64_t found = 0;
  for (Piece& piece : pieces) {
    piece.firstEntry = found;
    found += piece.count;
  }
  if (found != out.count) return {found, -1};

  forEachPiece([&](Piece& piece) { piece.fault = parsePiece(out, piece, rows, columns); });
  for (const Piece& piece : pieces) {
    if (piece.fault) return {found, piece.fault - text.data()};
  }
  return {found, -1};
}

}  // namespace mdarray::text
