/** The spreadsheets among what was chosen or dropped, with their folders. */

export interface Chosen {
  file: File;
  /** "P-01/before.csv" */
  path: string;
}

export const ACCEPTED = ".xlsx,.xlsm,.xls,.ods,.csv,.tsv,.txt";
export const MOST_FILES = 500;
export const MOST_BYTES = 10 * 1024 * 1024;

/** The system's own files, and the lock files of open workbooks. */
export const isHidden = ({ path }: Chosen): boolean =>
  /(^|\/)(\.|~\$|__MACOSX\/|thumbs\.db$|desktop\.ini$)/i.test(path);

export const isSheet = ({ path }: Chosen): boolean =>
  ACCEPTED.split(",").some((ending) => path.toLowerCase().endsWith(ending));

export const picked = (files: File[]): Chosen[] =>
  files.map((file) => ({ file, path: file.webkitRelativePath || file.name }));

async function inside(entry: FileSystemEntry): Promise<Chosen[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((give, fail) =>
      (entry as FileSystemFileEntry).file(give, fail),
    );
    return [{ file, path: entry.fullPath.slice(1) }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  // A reader gives a folder's entries a hundred at a time.
  const rest = async (): Promise<Chosen[]> => {
    const some = await new Promise<FileSystemEntry[]>((give, fail) =>
      reader.readEntries(give, fail),
    );
    return some.length ? [...(await Promise.all(some.map(inside))).flat(), ...(await rest())] : [];
  };
  return rest();
}

export async function dropped(transfer: DataTransfer): Promise<Chosen[]> {
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.length) return picked([...transfer.files]);
  return (await Promise.all(entries.map(inside))).flat();
}
