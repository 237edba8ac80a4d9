import ts from 'typescript';

const MOST_TYPE_PARAMETERS = 3;

export interface Declaration {
  /** Empty for an import or a list of exports. */
  name: string;
  exported: boolean;
  documented: boolean;
  node: ts.Statement;
}

function nameOf(node: ts.Statement) {
  const named = ts.isVariableStatement(node) ? node.declarationList.declarations[0]! : node;
  return (named as { name?: ts.Node }).name?.getText() ?? '';
}

/** The statements of an API Extractor report, which marks those without a doc comment. */
export function parseDeclarations(code: string): Declaration[] {
  const { statements } = ts.createSourceFile('report.d.ts', code, ts.ScriptTarget.Latest, true);
  // A renamed or default export is declared first and exported by a later statement.
  const exportedLater = statements.flatMap((node) => {
    if (ts.isExportAssignment(node)) return [node.expression.getText()];
    if (!ts.isExportDeclaration(node) || !node.exportClause || !ts.isNamedExports(node.exportClause)) return [];
    return node.exportClause.elements.map(({ propertyName, name }) => (propertyName ?? name).text);
  });
  return statements.map((node) => ({
    name: nameOf(node),
    exported: node.getText().startsWith('export ') || exportedLater.includes(nameOf(node)),
    documented: !code.slice(node.pos, node.getStart()).includes('(undocumented)'),
    node,
  }));
}

/** What breaks the rules for a public API, a sentence for each. */
export function audit(declarations: Declaration[]) {
  const faults = new Set<string>();
  for (const { name, exported, node } of declarations) {
    // One comment is enough for a function's overloads.
    if (exported && !declarations.some((other) => other.name === name && other.documented)) {
      faults.add(`${name} has no doc comment.`);
    }
    const visit = (part: ts.Node) => {
      // Angular's compiler writes these members for itself, with `any` for each type parameter.
      if (ts.isPropertyDeclaration(part) && /^ɵ/.test((part.name as ts.Identifier).text)) return;
      if (part.kind === ts.SyntaxKind.AnyKeyword) faults.add(`${name} holds \`any\`.`);
      const count = (part as { typeParameters?: readonly ts.Node[] }).typeParameters?.length ?? 0;
      if (count > MOST_TYPE_PARAMETERS) {
        faults.add(`${name} has a list of ${count} type parameters; the limit is ${MOST_TYPE_PARAMETERS}.`);
      }
      part.forEachChild(visit);
    };
    visit(node);
  }
  return [...faults];
}
