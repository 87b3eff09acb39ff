// `npm run lint` passes the files as a glob. Given the folder and a TypeScript that is too new for it, this tool would
// read no file and pass. Cycles of folders are left to a spec, since it sees none between a folder and its subfolder.
export default {
  forbidden: [
    { name: 'no-file-cycle', severity: 'error', from: {}, to: { circular: true } },
    {
      name: 'no-unreached-file',
      severity: 'error',
      from: { path: '^lib/entries/' },
      to: { path: '^lib/', pathNot: '^lib/entries/', reachable: false },
    },
  ],
  options: {
    includeOnly: '^lib/',
    // Imports of types count too.
    tsPreCompilationDeps: true,
  },
};
