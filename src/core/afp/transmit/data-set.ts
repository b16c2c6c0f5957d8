/** The bits of RECFM. Fixed and variable together mean undefined. */
export const RECFM = { fixed: 0x80, variable: 0x40, blocked: 0x10, ansi: 0x04, machine: 0x02 };

export interface RecordFormat {
  /** RECFM, as its bits. */
  bits: number;
  recordLength: number;
}

export interface HostMember {
  name: string;
  records: Uint8Array[];
}

/** A library; or a sequential data set, which has one member with no name. */
export interface DataSet extends RecordFormat {
  name: string;
  members: HostMember[];
}

const kindOf = ({ bits }: RecordFormat): number => bits & (RECFM.fixed | RECFM.variable);
export const isFixed = (format: RecordFormat): boolean => kindOf(format) === RECFM.fixed;
export const isVariable = (format: RecordFormat): boolean => kindOf(format) === RECFM.variable;

// DFSMSdfp Utilities, "Unload Partitioned Data Set Format". An unload is two header records, the
// directory's blocks, and then each member's blocks, all behind the count fields that they had on
// the disk.

export const UNLOAD_MARK = 0xca6d0f;
export const COUNT_SIZE = 12;
export const DIRECTORY_DATA = 256;
export const LAST_NAME = new Uint8Array(8).fill(0xff);
