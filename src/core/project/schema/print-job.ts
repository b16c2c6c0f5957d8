import { z } from 'zod';
import { SHIFT_MODES } from '../../afp/double-byte/shifts';

/** Who gets the output. Each value is up to 60 characters. */
export const delivery = z.strictObject({
  room: z.string(),
  building: z.string(),
  department: z.string(),
  address: z.array(z.string()).max(4),
});

/** What a job's OUTPUT and DD statements say. */
export const printJob = z.strictObject({
  outputName: z.string(),
  ddName: z.string(),
  /** With it, the DD overrides that step's own in a procedure. */
  procedureStep: z.string(),
  /** Without their prefixes. Absent, they are the project's own; empty, they are left out. */
  pageDefinition: z.string().optional(),
  formDefinition: z.string().optional(),
  routing: z.enum(['sender', 'mail']),
  name: z.string(),
  sender: delivery,
  /** Where it is not the shop's. */
  mailroom: delivery.optional(),
  title: z.string(),
  notify: z.string(),
  destination: z.string(),
  /** The paper that the operator must load; empty for plain paper. */
  paper: z.string(),
  /** Empty for the shop's class for that paper. */
  outputClass: z.string(),
  userLibraries: z.array(z.string()),
  /** PRMODE: what shift codes in the data do. Without it they do nothing. */
  shiftMode: z.enum(SHIFT_MODES).optional(),
  /** Parameters of a pasted statement that the builder has no control for. */
  others: z.array(z.string()),
  /** Likewise of the DD statement. A SYSOUT or an OUTPUT among them replaces the builder's own. */
  ddOthers: z.array(z.string()).optional(),
  /** Further OUTPUT statements that the DD names, each as its name and its parameters. */
  moreOutputs: z
    .array(z.strictObject({ name: z.string(), parameters: z.array(z.string()) }))
    .optional(),
});

export type PrintJob = z.infer<typeof printJob>;
export type Delivery = z.infer<typeof delivery>;
