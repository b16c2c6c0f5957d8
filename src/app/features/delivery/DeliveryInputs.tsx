import type { ReactNode } from 'react';
import type { Delivery } from '../../../core/project/model';
import { asText, converted, partsOf, type Binding } from '../../ui/binding';
import { Words } from '../../ui/inputs';

export function DeliveryInputs({ bind }: { bind: Binding<Delivery> }): ReactNode {
  const { room, building, department, address } = partsOf(bind);
  const line = (index: number): Binding<string> =>
    converted(
      address,
      (lines) => lines[index] ?? '',
      (typed, old) => {
        const lines = [0, 1, 2, 3].map((at) => (at === index ? typed : (old[at] ?? '')));
        // An empty line between two others keeps its place.
        return lines.slice(0, lines.findLastIndex(Boolean) + 1);
      },
    );
  return (
    <>
      <Words label="Room" term="ROOM" bind={asText(room)} />
      <Words label="Building" term="BUILDING" bind={asText(building)} />
      <Words label="Department" term="DEPT" bind={asText(department)} />
      {[0, 1, 2, 3].slice(0, address.value.length + 1).map((index) => (
        <Words key={index} label={`Address line ${index + 1}`} bind={asText(line(index))} />
      ))}
    </>
  );
}
