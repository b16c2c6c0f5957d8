import { cached } from '../base/collections';
import type { Formatting } from '../print/format/format';
import type { Imposer, SheetSide } from '../print/sheets';

/** The state of the formatter and the imposer, when `position` sides had come out of them. */
interface Checkpoint {
  position: number;
  formatting: Formatting;
  imposer: Imposer;
}

/** The sides from a checkpoint to the next, as far as they have been asked for. */
interface Stretch {
  sides: SheetSide[];
  source: Iterator<SheetSide>;
}

/** In sides. Formatting so many again takes well under a millisecond. */
const USUAL_SPACING = 16;
const KEPT_STRETCHES = 8;

const copyOf = ({ position, formatting, imposer }: Checkpoint): Checkpoint => ({
  position,
  formatting: formatting.copy(),
  imposer: imposer.copy(),
});

/** Gives any side of a job again, by formatting from the checkpoint before it. */
export class Checkpoints {
  private readonly all: Checkpoint[];
  private readonly stretches = new Map<Checkpoint, Stretch>();

  constructor(
    formatting: Formatting,
    imposer: Imposer,
    private readonly spacing = USUAL_SPACING,
  ) {
    this.all = [{ position: 0, formatting, imposer }];
  }

  /** Goes through the job, and leaves checkpoints on the way. */
  sides(): Generator<SheetSide> {
    return this.sidesFrom(this.all[0] as Checkpoint);
  }

  /** Counted from 0. It must have come out of `sides` already. */
  at(position: number): SheetSide | undefined {
    const { all, stretches } = this;
    const checkpoint = all.findLast((one) => one.position <= position);
    if (!checkpoint) return undefined;
    const stretch = cached(stretches, checkpoint, () => ({
      sides: [],
      source: this.sidesFrom(checkpoint),
    }));
    // The one that was used last goes last, and one whose data cannot be read is not kept.
    stretches.delete(checkpoint);
    while (checkpoint.position + stretch.sides.length <= position) {
      stretch.sides.push(stretch.source.next().value as SheetSide);
    }
    for (const old of stretches.keys()) if (stretches.size >= KEPT_STRETCHES) stretches.delete(old);
    stretches.set(checkpoint, stretch);
    return stretch.sides[position - checkpoint.position];
  }

  private *sidesFrom(checkpoint: Checkpoint): Generator<SheetSide> {
    const state = copyOf(checkpoint);
    const { formatting, imposer } = state;
    while (!formatting.isDone) {
      const isDue = state.position >= (this.all.at(-1)?.position ?? 0) + this.spacing;
      if (isDue && formatting.canBeCopied) this.all.push(copyOf(state));
      for (const event of formatting.advance()) {
        for (const side of imposer.take(event)) {
          state.position++;
          yield side;
        }
      }
    }
    yield* imposer.finish();
  }
}
