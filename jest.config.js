export default {
  roots: ['<rootDir>/test'],
  extensionsToTreatAsEsm: ['.ts'],
  // The sources name each other by their compiled names.
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  transform: {
    '\\.ts$': [
      'ts-jest',
      {
        useESM: true,
        tsconfig: { module: 'ESNext', target: 'ES2023', isolatedModules: true, useDefineForClassFields: false },
      },
    ],
  },
  setupFiles: ['<rootDir>/test/seed.ts'],
  testTimeout: 120_000,
};
