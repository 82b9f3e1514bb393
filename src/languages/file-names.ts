// What the name of a file tells of its language.

export const isSignature = (name: string): boolean => /[^/]\.sig$/i.test(name);

export const isTable = (name: string): boolean => /\.[ct]sv$/i.test(name);

export const isTdl = (name: string): boolean => /\.tdl$/i.test(name);

/** Whether a search of a folder takes the file of this name. Office programs mark an open file with one named `~$…`. */
export const isSourceName = (name: string): boolean => /^(?!~\$)[^.].*\.(?:lx|sig|csv|tsv)$/i.test(name);

/** Whether a search of a folder looks at the file or folder of this name at all. */
export const isSearched = (name: string): boolean => !name.startsWith('.') && name !== 'node_modules';
