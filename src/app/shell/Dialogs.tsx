import { lazy, type ReactNode } from 'react';
import { ExportDialog } from '../features/delivery/ExportDialog';
import { ShopDialog } from '../features/delivery/ShopDialog';
import { DeleteDialog } from '../features/editing/DeleteDialog';
import { ColumnsDialog } from '../features/importing/ColumnsDialog';
import { SegmentDialog } from '../features/importing/SegmentDialog';
import { TransmitDialog } from '../features/importing/TransmitDialog';
import { LibraryDialog } from '../features/library/LibraryDialog';
import { PublishDialog } from '../features/library/PublishDialog';
import { ShareDialog } from '../features/library/ShareDialog';
import { FlowDialog } from '../features/problems/FlowDialog';
import { ArrangementDialog } from '../features/properties/form/ArrangementDialog';
import { FindDialog } from '../features/properties/text/FindDialog';
import { TextStylesDialog } from '../features/properties/text/TextStylesDialog';
import { CompareDialog } from '../features/review/CompareDialog';
import { ReviewExport } from '../features/review/ReviewExport';
import { Verdicts } from '../features/review/Verdicts';
import { MakePlainDialog } from '../features/source/MakePlainDialog';
import { NewFormDialog } from '../features/start/NewFormDialog';
import { AfpViewer } from '../features/viewer/AfpViewer';
import type { Dialog } from '../state/store';
import { CommandPalette, Shortcuts } from './CommandPalette';

const PdfDialog = lazy(() => import('../features/importing/PdfDialog'));
const SuggestDialog = lazy(() => import('../features/importing/SuggestDialog'));
const FieldListDialog = lazy(() => import('../features/importing/FieldListDialog'));

export default function Dialogs({ dialog }: { dialog: Dialog }): ReactNode {
  switch (dialog.kind) {
    case 'new':
      return <NewFormDialog />;
    case 'export':
      return <ExportDialog tab={dialog.tab} verdicts={<Verdicts />} review={<ReviewExport />} />;
    case 'library':
      return <LibraryDialog />;
    case 'publish':
      return <PublishDialog {...dialog} />;
    case 'shop':
      return <ShopDialog />;
    case 'compare':
      return <CompareDialog members={dialog.members} />;
    case 'pdf':
      return <PdfDialog file={dialog.file} />;
    case 'transmit':
      return <TransmitDialog file={dialog.file} />;
    case 'columns':
      return <ColumnsDialog {...dialog} />;
    case 'suggest':
      return <SuggestDialog />;
    case 'fields':
      return <FieldListDialog />;
    case 'palette':
      return <CommandPalette />;
    case 'shortcuts':
      return <Shortcuts />;
    case 'makePlain':
      return <MakePlainDialog then={dialog.then} />;
    case 'arrangement':
      return <ArrangementDialog />;
    case 'share':
      return <ShareDialog />;
    case 'find':
      return <FindDialog />;
    case 'textStyles':
      return <TextStylesDialog />;
    case 'flow':
      return <FlowDialog />;
    case 'segment':
      return <SegmentDialog files={dialog.files} />;
    case 'afp':
      return <AfpViewer file={dialog.file} />;
    case 'delete':
      return <DeleteDialog {...dialog} />;
  }
}
