import ts from 'typescript';

/** TypeScript's own language service on these texts, by path. A text may be replaced between two questions. */
export function editorOn(files: Map<string, string>, options: ts.CompilerOptions = {}) {
  return ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({
      module: ts.ModuleKind.Node16,
      experimentalDecorators: true,
      types: [],
      ...options,
    }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [...files.keys()],
    getScriptSnapshot: file => ts.ScriptSnapshot.fromString(files.get(file) ?? ts.sys.readFile(file) ?? ''),
    getScriptVersion: file => files.get(file) ?? '',
  });
}
