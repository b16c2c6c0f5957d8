import type { Project } from '../model';
import { invoice } from './invoice';
import { labels } from './labels';
import { letter } from './letter';
import { notice } from './notice';
import { questionnaire } from './questionnaire';
import { report } from './report';
import { statement } from './statement';

export interface Template {
  title: string;
  summary: string;
  create(): Project;
}

export const TEMPLATES = {
  invoice: {
    title: 'Invoice',
    summary: 'A table that goes on over more sheets, with groups, subtotals and a total.',
    create: invoice,
  },
  report: {
    title: 'Report',
    summary: 'The program formats each line; the overlay adds column headings.',
    create: report,
  },
  letter: {
    title: 'Letter',
    summary: 'One field to a record, with an address for a window envelope.',
    create: letter,
  },
  notice: {
    title: 'Notice',
    summary: 'In English, Spanish and Vietnamese, with terms in two columns on the back.',
    create: notice,
  },
  questionnaire: {
    title: 'Questionnaire',
    summary: 'One record to a page, with instructions on the back.',
    create: questionnaire,
  },
  statement: {
    title: 'Statement',
    summary: 'Data with channels, terms on the back, later sheets on both sides, and a bar code.',
    create: statement,
  },
  labels: {
    title: 'Labels',
    summary: 'Design one label, and the sheet of thirty follows.',
    create: labels,
  },
} satisfies Record<string, Template>;

export type TemplateName = keyof typeof TEMPLATES;
