// Generated from contract/ by scripts/contract.mjs. Do not edit.
// clang-format off
#pragma once

#include "bindings/argument_reader.h"
#include "contract/array.h"
#include "contract/csv.h"
#include "contract/files.h"
#include "contract/fuse.h"
#include "contract/matrix_market.h"
#include "contract/random.h"
#include "contract/reduce.h"
#include "contract/routines.h"
#include "contract/runtime.h"
#include "contract/sort.h"
#include "contract/sparse.h"
#include "kernels/fuse/program.h"

namespace mdarray::bindings {
// Hidden, so that a binding without its `run` fails to link.
#pragma GCC visibility push(hidden)
struct CsvTable : Arguments {
  std::span<const uint8_t> text = in.span<const uint8_t>(); int delimiter = in.integer(1, 127);
  int64_t width = in.integer(0, 2147483647); bool keepsEmptyRows = in.flag();
};
struct MatrixEntries : Arguments {
  bool hasIndices = in.flag(); bool hasValues = in.flag(); ArrayView values = in.array();
  ArrayList<2> indices = ArrayList<2>(in, hasIndices ? 2 : 0);
};
struct Csr : Arguments {
  int64_t columnCount = in.integer(0, 2147483647);
  std::span<const int32_t> rowPointers = in.span<const int32_t>();
  std::span<const int32_t> columns = in.span<const int32_t>(); ArrayView values = in.array();
};
struct ChunkCsvCall : Arguments {
  CsvTable table = CsvTable{{in}}; std::span<int64_t> chunks = in.span<int64_t>();
  double run() const;
};
struct EncodeCsvCall : Arguments {
  CsvTable table = CsvTable{{in}}; std::span<const int64_t> places = in.span<const int64_t>();
  std::span<int32_t> codes = in.span<int32_t>(); std::span<double> spans = in.span<double>();
  double run() const;
};
struct ParseCsvCall : Arguments {
  CsvTable table = CsvTable{{in}}; std::span<const int64_t> chunks = in.span<const int64_t>();
  int64_t targets = in.integer(0, 2147483647);
  std::span<const int32_t> plans = in.span<const int32_t>(); bool isByColumn = in.flag();
  int integerBits = in.integer(1, 64); ArrayView out = in.array();
  std::span<int32_t> kinds = in.span<int32_t>(); std::span<double> fault = in.span<double>();
  text::CsvFault run() const;
};
struct SampleCsvCall : Arguments {
  CsvTable table = CsvTable{{in}}; int64_t rows = in.integer(0, 2147483647);
  std::span<double> cells = in.span<double>(); double run() const;
};
struct AnyAgainstZeroCall : Arguments {
  const Op& op = in.op(); DType dtype = in.dtype(); ArrayView array = in.array(); bool run() const;
};
struct CopyCall : Arguments {
  ArrayView to = in.array(); ArrayView from = in.array(); void run() const;
};
struct ElementwiseCall : Arguments {
  const Op& op = in.op(); DType dtype = in.dtype(); ArrayView out = in.array();
  ArrayList<kMaxArity> inputs = ArrayList<kMaxArity>(in, op.arity); void run() const;
};
struct ElementwisePackedCall : Arguments {
  const Op& op = in.op(); DType dtype = in.dtype(); int64_t count = in.integer(0, 4294967296);
  bool isBScalar = in.flag(); std::byte* out = in.elements(op.resultType(dtype), count);
  std::byte* a = in.elements(dtype, count);
  std::byte* b = op.arity > 1 ? in.elements(dtype, isBScalar ? 1 : count) : nullptr;
  void run() const;
};
struct ReadRangeCall : Arguments {
  int64_t descriptor = in.integer(0, 2147483647);
  int64_t position = in.integer(0, 9007199254740992); std::span<uint8_t> bytes = in.span<uint8_t>();
  ReadOutcome run() const;
};
struct ReserveRangeCall : Arguments {
  int64_t descriptor = in.integer(0, 2147483647);
  int64_t position = in.integer(0, 9007199254740992);
  std::span<const uint8_t> bytes = in.span<const uint8_t>(); void run() const;
};
struct SwapBytesCall : Arguments {
  int log2ItemSize = in.integer(1, 3); std::span<uint8_t> bytes = in.span<uint8_t>();
  void run() const;
};
struct EvaluateProgramCall : Arguments {
  const fuse::Code& code = in.handle<fuse::Code>(); bool isNew = in.flag();
  ArrayView out = in.array(); double run() const;
};
struct LoadCodeCall : Arguments { std::shared_ptr<const fuse::Code> run() const; };
struct ReduceProgramCall : Arguments {
  const fuse::Code& code = in.handle<fuse::Code>();
  Reduction reduction = in.choice(Reduction::kGreatestPair); bool skipNaN = in.flag();
  uint32_t axes = in.bits(); ArrayView shape = in.shape(); ArrayView out = in.array();
  double run() const;
};
struct FormatMatrixEntriesCall : Arguments {
  MatrixEntries entries = MatrixEntries{{in}}; std::span<uint8_t> text = in.span<uint8_t>();
  double run() const;
};
struct ParseMatrixEntriesCall : Arguments {
  MatrixEntries entries = MatrixEntries{{in}};
  std::span<const uint8_t> text = in.span<const uint8_t>();
  std::span<double> outcome = in.span<double>(); int64_t rows = in.integer(0, 2147483647);
  int64_t columns = in.integer(0, 2147483647); void run() const;
};
struct DrawDoublesCall : Arguments {
  std::span<uint8_t> state = in.span<uint8_t>(); double shift = in.number();
  double scale = in.number(); std::span<double> out = in.span<double>(); void run() const;
};
struct DrawFloatsCall : Arguments {
  std::span<uint8_t> state = in.span<uint8_t>(); double shift = in.number();
  double scale = in.number(); std::span<float> out = in.span<float>(); void run() const;
};
struct DrawIntegersCall : Arguments {
  std::span<uint8_t> state = in.span<uint8_t>(); uint64_t least = in.word();
  uint64_t reach = in.word(); ArrayView out = in.array(); void run() const;
};
struct DrawNormalCall : Arguments {
  std::span<uint8_t> state = in.span<uint8_t>(); double shift = in.number();
  double scale = in.number(); std::span<double> out = in.span<double>(); void run() const;
};
struct DrawPermutationCall : Arguments {
  std::span<uint8_t> state = in.span<uint8_t>(); std::span<int32_t> out = in.span<int32_t>();
  void run() const;
};
struct SeedGeneratorCall : Arguments {
  std::span<uint8_t> state = in.span<uint8_t>();
  std::span<const uint32_t> entropy = in.span<const uint32_t>(); void run() const;
};
struct AllCloseCall : Arguments {
  double relative = in.number(); double absolute = in.number(); bool isNaNEqual = in.flag();
  ArrayView a = in.array(); ArrayView b = in.array(); bool run() const;
};
struct CompressCall : Arguments {
  ArrayView out = in.array(); ArrayView source = in.array(); ArrayView mask = in.array();
  bool run() const;
};
struct CountTrueCall : Arguments { ArrayView mask = in.array(); double run() const; };
struct FindTrueCall : Arguments {
  ArrayView out = in.array(); ArrayView mask = in.array(); bool run() const;
};
struct GatherCall : Arguments {
  ArrayView source = in.array(); int first = in.integer(0, 32); int last = in.integer(0, 32);
  ArrayView indices = in.array(); ArrayView out = in.array(); double run() const;
};
struct ScatterCall : Arguments {
  ArrayView target = in.array(); int first = in.integer(0, 32); int last = in.integer(0, 32);
  ArrayView indices = in.array(); ArrayView values = in.array();
  bool areIndicesDistinct = in.flag(); double run() const;
};
struct WhereCall : Arguments {
  ArrayView out = in.array(); ArrayView mask = in.array(); ArrayView ifTrue = in.array();
  ArrayView ifFalse = in.array(); void run() const;
};
struct CloseUpLanesCall : Arguments {
  uint32_t axes = in.bits(); ArrayView out = in.array(); ArrayView array = in.array();
  void run() const;
};
struct ReduceLanesCall : Arguments {
  Reduction reduction = in.choice(Reduction::kGreatestPair); bool skipNaN = in.flag();
  uint32_t axes = in.bits(); ArrayView out = in.array(); ArrayView array = in.array();
  bool run() const;
};
struct ReducePackedCall : Arguments {
  Reduction reduction = in.choice(Reduction::kGreatestPair); DType dtype = in.dtype();
  DType outDType = in.dtype(); int64_t count = in.integer(0, 4294967296);
  std::byte* out = in.elements(outDType, 1); std::byte* array = in.elements(dtype, count);
  bool run() const;
};
struct ScanLanesCall : Arguments {
  Scan scan = in.choice(Scan::kProduct); bool skipNaN = in.flag(); uint32_t axes = in.bits();
  ArrayView out = in.array(); ArrayView array = in.array(); void run() const;
};
struct SummarizeLanesCall : Arguments {
  Reduction reduction = in.choice(Reduction::kGreatestPair); bool skipNaN = in.flag();
  uint32_t axes = in.bits(); int64_t start = in.integer(0, 4294967296);
  int64_t partnerStart = in.integer(0, 4294967296); int64_t length = in.integer(0, 4294967296);
  int64_t exponent = in.integer(-9007199254740992, 9007199254740992); double centre = in.number();
  ArrayView out = in.array(); ArrayView array = in.array(); ArrayView partners = in.array();
  bool run() const;
};
struct RunRoutineCall : Arguments {
  int routine = in.integer(0, 54); DType dtype = in.dtype(); linalg::Status run() const;
};
struct SetThreadsCall : Arguments {
  int count = in.integer(1, 256); bool mayExceedProcessors = in.flag(); void run() const;
};
struct FindRunsCall : Arguments {
  ArrayView distinct = in.array(); std::span<int32_t> lengths = in.span<int32_t>();
  ArrayView sorted = in.array(); double run() const;
};
struct HistogramCall : Arguments {
  std::span<int32_t> counts = in.span<int32_t>();
  std::span<const double> edges = in.span<const double>(); ArrayView values = in.array();
  void run() const;
};
struct OrderStatisticCall : Arguments {
  OrderStatistic statistic = in.choice(OrderStatistic::kQuantileInverse); bool skipNaN = in.flag();
  uint32_t axes = in.bits(); ArrayView out = in.array(); ArrayView array = in.array();
  std::span<const double> parameters = in.span<const double>(); void run() const;
};
struct SearchSortedCall : Arguments {
  bool isRight = in.flag(); std::span<int32_t> out = in.span<int32_t>();
  ArrayView sorted = in.array(); ArrayView values = in.array(); void run() const;
};
struct SortCall : Arguments {
  bool givesIndices = in.flag(); uint32_t axes = in.bits(); ArrayView out = in.array();
  ArrayView array = in.array(); void run() const;
};
struct CountSparseProductCall : Arguments {
  Csr a = Csr{{in}}; Csr b = Csr{{in}}; std::span<int32_t> rowPointers = in.span<int32_t>();
  double run() const;
};
struct FillSparseProductCall : Arguments {
  Csr a = Csr{{in}}; Csr b = Csr{{in}}; std::span<int32_t> rowPointers = in.span<int32_t>();
  std::span<int32_t> columns = in.span<int32_t>(); ArrayView values = in.array();
  double run() const;
};
struct SolveSparseCall : Arguments {
  sparse::KrylovMethod method = in.choice(sparse::KrylovMethod::kGmres);
  double tolerance = in.number(); int64_t maxIterations = in.integer(0, 2147483647);
  Csr a = Csr{{in}}; ArrayView b = in.array(); ArrayView x = in.array();
  std::span<double> figures = in.span<double>(); sparse::KrylovOutcome run() const;
};
struct SparseAlignCall : Arguments {
  Csr out = Csr{{in}}; ArrayView others = in.array(); Csr a = Csr{{in}}; Csr b = Csr{{in}};
  double run() const;
};
struct SparseCompactCall : Arguments {
  Csr out = Csr{{in}}; Csr matrix = Csr{{in}}; double run() const;
};
struct SparseExpandRowsCall : Arguments {
  Csr matrix = Csr{{in}}; std::span<int32_t> rows = in.span<int32_t>(); void run() const;
};
struct SparseExtractCall : Arguments {
  Csr out = Csr{{in}}; Csr matrix = Csr{{in}}; int64_t rowStart = in.integer(0, 2147483647);
  int64_t rowStep = in.integer(-2147483647, 2147483647);
  int64_t columnStart = in.integer(0, 2147483647);
  int64_t columnStep = in.integer(-2147483647, 2147483647);
  int64_t lowest = in.integer(-2147483647, 2147483647);
  int64_t highest = in.integer(-2147483647, 2147483647); double run() const;
};
struct SparseGroupByRowCall : Arguments {
  Csr out = Csr{{in}}; std::span<const int32_t> rows = in.span<const int32_t>();
  std::span<const int32_t> columns = in.span<const int32_t>(); ArrayView values = in.array();
  bool run() const;
};
struct SparseSortRowsCall : Arguments { Csr matrix = Csr{{in}}; void run() const; };
struct SparseTimesDenseCall : Arguments {
  Csr a = Csr{{in}}; int64_t width = in.integer(0, 4294967296); ArrayView b = in.array();
  ArrayView out = in.array(); void run() const;
};
struct SparseTransposeCall : Arguments {
  Csr out = Csr{{in}}; Csr matrix = Csr{{in}}; void run() const;
};
#pragma GCC visibility pop
#define MDARRAY_BINDINGS(BINDING, TASK) TASK(chunkCsv, ChunkCsvCall) \
  BINDING(encodeCsv, EncodeCsvCall) TASK(parseCsv, ParseCsvCall) BINDING(sampleCsv, SampleCsvCall) \
  BINDING(anyAgainstZero, AnyAgainstZeroCall) BINDING(copy, CopyCall) \
  BINDING(elementwise, ElementwiseCall) BINDING(elementwisePacked, ElementwisePackedCall) \
  BINDING(readRange, ReadRangeCall) BINDING(reserveRange, ReserveRangeCall) \
  BINDING(swapBytes, SwapBytesCall) TASK(evaluateProgram, EvaluateProgramCall) \
  BINDING(loadCode, LoadCodeCall) BINDING(reduceProgram, ReduceProgramCall) \
  BINDING(formatMatrixEntries, FormatMatrixEntriesCall) \
  BINDING(parseMatrixEntries, ParseMatrixEntriesCall) BINDING(drawDoubles, DrawDoublesCall) \
  BINDING(drawFloats, DrawFloatsCall) BINDING(drawIntegers, DrawIntegersCall) \
  BINDING(drawNormal, DrawNormalCall) BINDING(drawPermutation, DrawPermutationCall) \
  BINDING(seedGenerator, SeedGeneratorCall) BINDING(allClose, AllCloseCall) \
  BINDING(compress, CompressCall) BINDING(countTrue, CountTrueCall) BINDING(findTrue, FindTrueCall) \
  BINDING(gather, GatherCall) BINDING(scatter, ScatterCall) BINDING(where, WhereCall) \
  BINDING(closeUpLanes, CloseUpLanesCall) BINDING(reduceLanes, ReduceLanesCall) \
  BINDING(reducePacked, ReducePackedCall) BINDING(scanLanes, ScanLanesCall) \
  BINDING(summarizeLanes, SummarizeLanesCall) TASK(runRoutine, RunRoutineCall) \
  BINDING(setThreads, SetThreadsCall) BINDING(findRuns, FindRunsCall) \
  BINDING(histogram, HistogramCall) BINDING(orderStatistic, OrderStatisticCall) \
  BINDING(searchSorted, SearchSortedCall) BINDING(sort, SortCall) \
  BINDING(countSparseProduct, CountSparseProductCall) \
  BINDING(fillSparseProduct, FillSparseProductCall) TASK(solveSparse, SolveSparseCall) \
  BINDING(sparseAlign, SparseAlignCall) BINDING(sparseCompact, SparseCompactCall) \
  BINDING(sparseExpandRows, SparseExpandRowsCall) BINDING(sparseExtract, SparseExtractCall) \
  BINDING(sparseGroupByRow, SparseGroupByRowCall) BINDING(sparseSortRows, SparseSortRowsCall) \
  BINDING(sparseTimesDense, SparseTimesDenseCall) BINDING(sparseTranspose, SparseTransposeCall)
}  // namespace mdarray::bindings
