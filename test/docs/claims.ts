// Turns the results that an example shows in comments into checks. The forms are:
//
//   a.sum(); // => 6                   The value of an expression, or of a declaration's right side.
//   a.div(3); // => [0.333…, 0.667…]   Right to within one unit of the last digit shown.
//   a.get(9); // throws IndexError     It may go on with ": " and the message; … is any text.
//   a.print(); // prints [1, 2]        All that the statement prints; … is any further digits.
//
// Each may instead start on the line after its statement. A literal runs on until its brackets
// close, and "prints:" takes all the comment lines below it.
import ts from 'typescript';
import { lineAt } from './sources';

export interface Problem {
  line: number;
  message: string;
}

export interface Claim {
  kind: '=>' | 'throws' | 'prints';
  line: number;
  expected: string;
}

interface Comment {
  text: string;
  line: number;
  followsCode: boolean;
}

const CLAIM = /^(=>|throws|prints)(?: (.+)|:)$/;

const VALUE = String.raw`(?:[-−]?\d|[[{'"]|(?:true|false|null|undefined|NaN|-?Infinity)\b)`;
const RESULT = new RegExp(
  [
    `^${VALUE}`,
    String.raw`(?:\b(?:is|are|about|gives?|equals?|returns?|now)|[=:≈]) ${VALUE}`,
    String.raw`^(?:[Tt]hrows|[Pp]rints|[Ll]ogs|[Oo]utput)\b`,
    String.raw`^(?:bool|(?:u?int|float|complex)\d+)$`,
    String.raw`=>|->|→|\[-?\d|\wError\b`,
  ].join('|'),
);

// Beside code, any number reads as its result.
const looksLikeResult = ({ text, followsCode }: Comment) =>
  RESULT.test(text.trim()) || (followsCode && /(?:^|\s)[-−]?\d[\d.]*(?:[\s,;]|$)/.test(text));

/** The runs of comments, by the position where the token before each ends. */
function commentsOf(source: ts.SourceFile): Map<number, Comment[]> {
  const runs = new Map<number, Comment[]>();
  const visit = (node: ts.Node) => {
    if (ts.isJSDoc(node)) return;
    if (!ts.isToken(node)) return node.getChildren(source).forEach(visit);
    const trivia = source.text.slice(node.pos, node.getStart(source));
    const comments = [...trivia.matchAll(/\/\/ ?(.*)|\/\*+([^]*?)\*\//g)].map((match) => ({
      text: (match[1] ?? match[2]).trimEnd(),
      line: lineAt(source.text, node.pos + match.index),
      followsCode: node.pos > 0 && !trivia.slice(0, match.index).includes('\n'),
    }));
    runs.set(node.pos, comments);
  };
  visit(source);
  return runs;
}

function statementEndingAt(node: ts.Node, end: number): ts.Statement | undefined {
  const statements = ts.isSourceFile(node) || ts.isBlock(node) ? [...node.statements] : [];
  return (
    statements.find((statement) => statement.end === end) ??
    node.forEachChild((child) => statementEndingAt(child, end))
  );
}

function valueOf(statement: ts.Statement): ts.Expression | undefined {
  if (ts.isExpressionStatement(statement)) return statement.expression;
  if (!ts.isVariableStatement(statement)) return undefined;
  return statement.declarationList.declarations.at(-1)?.initializer;
}

const isOpen = (literal: string) => {
  const bare = literal.replace(/'[^']*'|"[^"]*"/g, '');
  return bare.split(/[[{(]/).length > bare.split(/[\]})]/).length;
};

/** Removes from the front of `comments` those that make a claim, if they do. */
function takeClaim(comments: Comment[]): Claim | undefined {
  const match = CLAIM.exec(comments[0]?.text ?? '');
  if (match === null) return undefined;
  const kind = match[1] as Claim['kind'];
  const { line } = comments.shift()!;
  const lines = match[2] === undefined ? [] : [match[2]];
  const goesOn = () => (kind === '=>' ? isOpen(lines.join('')) : match[2] === undefined);
  for (let next = line + 1; comments[0]?.line === next && goesOn(); next++) {
    lines.push(comments.shift()!.text);
  }
  return { kind, line, expected: lines.join('\n') };
}

/** The code with calls of `$claims` (see run.mjs) added, and every line where it was. */
export function instrument(source: ts.SourceFile) {
  const claims: Claim[] = [];
  const problems: Problem[] = [];
  const insertions: [position: number, text: string][] = [];
  const surround = (node: ts.Node, before: string, after: string) =>
    insertions.push([node.getStart(source), before], [node.end, after]);

  for (const [end, comments] of commentsOf(source)) {
    const claim = takeClaim(comments);
    for (const { line, text } of comments.filter(looksLikeResult)) {
      const forms = '"// => literal", "// throws SomeError" or "// prints text"';
      problems.push({ line, message: `"${text}" looks like a result: reword it, or use ${forms}` });
    }
    if (claim === undefined) continue;
    const statement = statementEndingAt(source, end);
    const target = statement && claim.kind === '=>' ? valueOf(statement) : statement;
    if (target === undefined) {
      problems.push({ line: claim.line, message: 'this result follows nothing that has one' });
      continue;
    }
    const id = claims.push(claim) - 1;
    if (claim.kind === '=>') surround(target, `$claims.value(${id}, (`, '))');
    if (claim.kind === 'prints') surround(target, '$claims.listen();', `;$claims.printed(${id});`);
    if (claim.kind === 'throws') {
      surround(target, 'try {', `;$claims.threw(${id})} catch (e) {$claims.threw(${id}, e)}`);
    }
  }

  let code = source.text;
  for (const [position, text] of insertions.sort(([a], [b]) => a - b).reverse()) {
    code = code.slice(0, position) + text + code.slice(position);
  }
  return { code, claims, problems };
}
