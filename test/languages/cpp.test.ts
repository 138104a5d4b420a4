import { expect, test } from "vitest";
import { calleeOf } from "#cpp/calls";
import { usageOf } from "#cpp/changes";
import { include } from "#cpp/editing";
import { isPlainC, wordsOfOwnHeader } from "#cpp/files";
import { neverReturns } from "#cpp/flow";
import { guardNameFor } from "#cpp/include-guards";
import { declarationOf, isObscured } from "#cpp/scopes";
import { hasStandard } from "#cpp/standards";
import { typeOf } from "#cpp/types";
import { loadKnowledge } from "#rules/knowledge";
import { applyEdits } from "#syntax/edits";
import { markedNode, neighboursOf, parse, run } from "../support";

const marked = (code: string) => markedNode("cpp", `${code}\n`);

test.each([
  "class LIB_EXPORT A : public QObject {\n  Q_OBJECT\npublic slots:\n  void f();\nsignals:\n  void g();\n};",
  "class A {\n  int n GUARDED_BY(mutex);\n  void f() LOCKS_EXCLUDED(mutex);\n  DISALLOW_COPY(A);\n};",
  'class LIB_SHARED LIB_KIND("a") [[nodiscard]] A {\n  bool f();\n};\nstruct [[nodiscard]] LIB_SHARED B {};',
  "LIB_BEGIN_NAMESPACE\nLIB_API std::string f(Options o = {});\nLIB_END_NAMESPACE",
  'TEST_CASE("adds", "[math]") {\n  SECTION("one") { CHECK(1); }\n}',
  "void f() {\n#if A\n  if (a) {\n#else\n  if (b) {\n#endif\n  }\n}",
  "void forbid(double) = delete;\ntemplate <class T, ENABLE_IF(!is<T>::value)> void f();",
  "template <class... Ts> struct All : Ts... { using Ts::operator()...; };",
  "void f() {\n  LIB_TRY { g(); }\n  if (a) LOG(1)\n  else LOG(2)\n}",
  "#if 0\nnot C++ at all (\n#endif\nint main() <% int a<:1:>; %>",
  'void f() { emit done(); foreach (int a, b) {} p = new A*[3]; (a->*m)(); printf("%" PRIu64, n); }',
])("%j parses", async (code) => {
  expect((await parse("cpp", `${code}\n`)).errors).toEqual([]);
});

test.each([
  ["int x; void f(int x) { ⟦x⟧; }", "parameter"],
  ["int x; void f() { ⟦x⟧; int x; }", "global"],
  ["struct B { int x; }; struct A : B { void f(); }; void A::f() { ⟦x⟧ = 1; }", "field"],
  ["void f(Name name) { Timer timer(⟦name⟧); }", "parameter"],
  ["// Pasted.\nint n;\nstd::cin >> ⟦n⟧;", "local"],
  ["void f(Job job) { run([job = std::move(⟦job⟧)] {}); }", "parameter"],
  ["void f(Job job) { run([job = std::move(job)] { ⟦job⟧(); }); }", "local"],
  ["namespace n { int x; } int broken = ; namespace n { int y = ⟦x⟧; }", "global"],
  [
    "case 1:\nvoid f() { Text a; char* b; unsigned n; }\nvoid g(int n) { Text a; char* b; use(⟦n⟧); }",
    undefined,
  ],
  ["int max; int y = std::⟦max⟧(1, 2);", undefined],
  ["namespace n { int x; int y = ::⟦x⟧; }", undefined],
  ["namespace n { int x; } using namespace n; int y = ::⟦x⟧;", "global"],
  ["void f(A a, int A::*m) { a.*⟦m⟧ = 1; }", "parameter"],
  ["void f(A* a, Table t) { (a->*⟦t⟧.rows[0].get())(); }", "parameter"],
])("the name in %j refers to a %s", async (code, kind) => {
  expect(declarationOf(await marked(code))?.kind).toBe(kind);
});

test.each([
  ["using namespace std; void f(vector<long unsigned> v) { ⟦v[0]⟧; }", "unsigned long"],
  ["using Row = std::vector<double>; void f(Row r) { for (auto& c : r) ⟦c⟧; }", "double"],
  ["struct P { float x; }; void f(std::unique_ptr<P> p) { ⟦p->x * 2⟧; }", "float"],
  ["void f(std::string s) { ⟦s.size() - 1⟧; }", "size_t"],
  ["void f() { auto a = g(); ⟦a⟧; }", undefined],
  ["void f(std::wstring s) { ⟦(s + s)[0]⟧; }", "wchar_t"],
  ["void f(std::basic_string<char32_t> s) { ⟦*s.substr(1).c_str()⟧; }", "char32_t"],
])("the type in %j is %s", async (code, name) => {
  expect(typeOf(await marked(code))?.name).toBe(name);
});

test.each([
  ["constexpr int n = 1; int m = ⟦n⟧;", true],
  ["int n; constexpr int* p = &n; int m = ⟦*p⟧;", false],
  ["constexpr int& pick(); int m = ⟦pick()⟧;", false],
])("the constness in %j is %s", async (code, isConst) => {
  expect(typeOf(await marked(code))?.isConst).toBe(isConst);
});

test.each([
  ["#if __cplusplus >= 201103L\nvoid take(Job&& job);\n#endif", false],
  ["int* none = LIB_NULLPTR;", false],
  ["#if __cplusplus < 201103L\n#error too old\n#endif", true],
  ["#if __cplusplus >= 201703L\nvoid take(std::string_view name);\n#endif", true],
  ["int* none = Q_NULLPTR;", true],
])("whether %j may use C++11 is %s", async (code, expected) => {
  expect(hasStandard(await parse("cpp", `${code}\n`), 11)).toBe(expected);
});

test.each([
  ["void f(int a) { std::cin >> ⟦a⟧; }", "assigned"],
  ["void f(std::vector<int> a) { ⟦a⟧[0]++; }", "mutated"],
  ["void f(int* a) { ⟦a⟧[0]++; }", "read"],
  ["void f(int a) { int& b = ⟦a⟧; }", "escapes"],
  ["void g(const int&); void f(int a) { g(⟦a⟧); }", "read"],
  ["void f(int a) { unknown(⟦a⟧); }", "escapes"],
  ["void f(A a, Member m) { a.*⟦m⟧ = 1; }", "read"],
  ["void f(A a, Member m) { ⟦a⟧.*m = 1; }", "escapes"],
])("the usage in %j is %s", async (code, usage) => {
  expect(usageOf(await marked(code))).toBe(usage);
});

test.each([
  ["namespace n { void g() { ⟦::g()⟧; } }", "::g"],
  ["void g() { ⟦::g()⟧; }", "g"],
  ["struct A { void free() { ⟦::free(p)⟧; } };", "std::free"],
])("the callee in %j is %s", async (code, callee) => {
  expect(calleeOf(await marked(code))).toBe(callee);
});

test.each([
  ["APP_LOG(FATAL) << a << b", true],
  ["qFatal() << a", true],
  ["LOG(ERROR) << a", false],
  ["LOG(DFATAL) << a", false],
  ["DLOG(FATAL) << a", false],
  ["LOG_IF(FATAL, a) << b", false],
])("that %j never returns is %s", async (code, expected) => {
  expect(neverReturns(await marked(`void f() { ⟦${code}⟧; }`))).toBe(expected);
});

test("a name that a macro's body mentions is obscured", async () => {
  const declaration = declarationOf(await marked("#define BUMP ++n\nvoid f() { int ⟦n⟧; BUMP; }"));
  expect(declaration && isObscured(declaration)).toBe(true);
});

test.each([
  ["#include <stdio.h>\nstruct s { int a; };", true],
  ["#include <cstdio>\nstruct s { int a; };", false],
  ["int f(int& a);", false],
])("whether the header %j is plain C is %s", async (code, expected) => {
  expect(isPlainC(await parse("cpp", code, { path: "a.h" }))).toBe(expected);
});

test.each([
  [
    "#include <array>\n#include <set>\nint a;",
    "#include <array>\n#include <map>\n#include <set>\nint a;",
  ],
  ["// Licence\n\nint a;", "// Licence\n\n#include <map>\n\nint a;"],
  [
    "#ifndef A\n#define A\nint a;\n#endif",
    "#ifndef A\n#define A\n\n#include <map>\nint a;\n#endif",
  ],
])("an include is added to %j", async (code, expected) => {
  expect(applyEdits(code, include(await parse("cpp", code), "map"))).toBe(expected);
});

test.each([
  [{ "/p/CMakeLists.txt": "set(CMAKE_CXX_STANDARD 11)" }, undefined, 11],
  [{ "/p/CMakeLists.txt": "f(a PUBLIC cxx_std_20)\nf(b PUBLIC cxx_std_14)" }, undefined, 14],
  [
    { "/p/CMakeLists.txt": "f(cxx_std_11)", "/p/src/CMakeLists.txt": "f(cxx_std_20)" },
    undefined,
    20,
  ],
  [{ "/p/CMakeLists.txt": "set(KITE_CPP_STD 14)\nf(cxx_std_${KITE_CPP_STD})" }, undefined, 14],
  [{ "/p/CMakeLists.txt": "add_compile_options(-Wall -std=gnu++11)" }, undefined, 11],
  [{ "/p/CMakeLists.txt": "set(CMAKE_CXX_STANDARD\n  14\n  CACHE STRING)" }, undefined, 14],
  [{ "/p/CMakeLists.txt": "# set(CMAKE_CXX_STANDARD 11)" }, undefined, 17],
  [{ "/p/CMakeLists.txt": "set(CMAKE_CXX_STANDARD 11)" }, 23, 23],
])(
  "with the files %j and the setting %s, the standard is %s",
  async (files, cppStandard, expected) => {
    const neighbours = neighboursOf(files);
    const tree = await parse("cpp", "", {
      path: "/p/src/a.cpp",
      neighbours,
      options: { cppStandard },
    });
    expect([11, 14, 17, 20, 23].findLast((it) => hasStandard(tree, it))).toBe(expected);
  },
);

test.each([
  [
    { "/p/clock.h": "class Clock { int hour; /* zone */ }; // alarm" },
    ["class", "Clock", "int", "hour"],
  ],
  [{ "/p/clock.hpp": "class Clock;" }, ["class", "Clock"]],
  [{ "/p/other.h": "class Other;" }, undefined],
])("with the files %j, the words of the own header are %j", async (files, expected) => {
  const neighbours = neighboursOf(files);
  const tree = await parse("cpp", "", { path: "/p/clock.cpp", neighbours });
  expect(wordsOfOwnHeader(tree)).toEqual(expected && new Set(expected));
});

test.each([
  "class Kite LIB_FINAL {\n public:\n  int span();\n};",
  "template <class T> class Kite LIB_CLOSED : public Toy { int span(); };",
  "struct LIB_EXPORT Kite LIB_SEALED { int span(); };",
])("a macro after the name leaves %j a class", async (code) => {
  const { root, errors } = await parse("cpp", code);
  const [definition] = root.findAll(["class_specifier", "struct_specifier"]);
  expect([errors, definition.get("name").text]).toEqual([[], "Kite"]);
  expect(definition.get("body").text).toContain("span");
});

test.each([
  ["/p/wire/frameSize.hpp", "WIRE_FRAME_SIZE_HPP"],
  ["/p/include/frame.h", "FRAME_H"],
  ["/p/3d/frame.h", "FRAME_H"],
])("the include guard of %s is %s", async (path, guard) => {
  expect(guardNameFor(await parse("cpp", "int a;", { path }))).toBe(guard);
});

test("no rule fails on a condition that ends in its operator", async () => {
  const { rules } = await loadKnowledge("cpp");
  const code =
    "int f(int* p, int a) {\n  if (p == nullptr && a &&) {\n    return 1;\n  }\n  return *p;\n}\n";
  expect((await run(rules, code)).flagged).toEqual([]);
});
