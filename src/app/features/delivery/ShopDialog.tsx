import { Button, Group, Modal } from '@mantine/core';
import type { ReactNode } from 'react';
import { EBCDIC_PAGE_IDS, hostPageLabel } from '../../../core/afp/code-pages';
import { keysOf } from '../../../core/base/collections';
import { readShop, writeShop } from '../../../core/project/shop';
import { pickFiles, saveText } from '../../state/files';
import { reporting } from '../../state/notices';
import { setShop, useShop } from '../../state/shop';
import { closeDialog } from '../../state/store';
import { asText, binding, partsOf } from '../../ui/binding';
import { Choice, Lines, Whole, Words } from '../../ui/inputs';
import { List, Section } from '../../ui/structure';
import { PrinterInputs } from '../../widgets/PrinterInputs';
import { DeliveryInputs } from './DeliveryInputs';
import { listOf } from './list-of';

const OWN_LIBRARIES = {
  formDefinitions: 'Form definitions',
  pageDefinitions: 'Page definitions',
  overlays: 'Overlays',
  segments: 'Page segments',
  fonts: 'Made fonts',
};

async function load(): Promise<void> {
  for (const { name, bytes } of await pickFiles(false)) setShop(readShop(bytes, name));
}

export function ShopDialog(): ReactNode {
  const shop = useShop();
  const parts = partsOf(
    binding(shop, (change) => reporting(() => setShop(change(useShop.getState())))()),
  );
  return (
    <Modal opened onClose={closeDialog} size={960} title="Shop settings">
      <div className="shop">
        <div>
          <Section title="Names">
            <Words label="Shop" bind={asText(parts.name)} />
            <Whole label="Length of a form’s name" bind={parts.formNameLength} least={1} most={5} />
            <Words label="A front overlay ends in" bind={parts.frontLetter} longest={1} />
            <Words label="A back overlay ends in" bind={parts.backLetter} longest={1} />
            <List noun="Agency" bind={parts.agencies} make={() => ({ prefix: 'A', name: '' })}>
              {(agency) => (
                <>
                  <Words label="Prefix" bind={partsOf(agency).prefix} longest={2} />
                  <Words label="Agency name" bind={asText(partsOf(agency).name)} />
                </>
              )}
            </List>
          </Section>
        </div>
        <div>
          <Section title="For new projects">
            <Choice
              label="Host code page"
              bind={parts.codePage}
              options={EBCDIC_PAGE_IDS.map((id) => [id, hostPageLabel(id)] as const)}
            />
            <PrinterInputs bind={parts.printer} />
          </Section>
          <Section title="Libraries on the host">
            <Words label="Resources" bind={asText(parts.resourceLibrary, true)} />
            <Whole
              label="Its record length"
              term="LRECL"
              bind={parts.recordLength}
              least={100}
              most={32756}
            />
            {keysOf(OWN_LIBRARIES).map((kind) => (
              <Words
                key={kind}
                label={OWN_LIBRARIES[kind]}
                bind={asText(partsOf(parts.libraries)[kind], true)}
                blank="With the resources"
              />
            ))}
            <Words label="Source" bind={asText(parts.sourceLibrary, true)} />
            <Words label="The host’s fonts" bind={asText(parts.fontLibrary, true)} />
            <Words label="On IBM i" bind={asText(parts.ibmiLibrary, true)} />
          </Section>
        </div>
        <div>
          <Section title="JCL">
            <Words label="Job account" bind={asText(parts.jobAccount)} />
            <Words label="Job class" bind={asText(parts.jobClass, true)} blank="The system’s" />
            <Lines label="Job card of your own" bind={asText(parts.jobCard)} />
            <Words
              label="Compilers’ libraries"
              term="STEPLIB"
              bind={asText(listOf(parts.stepLibraries), true)}
              blank="None"
            />
            <Words label="Printer" term="DEST" bind={asText(parts.destination, true)} />
            <Words label="Class for plain paper" bind={parts.plainClass} longest={1} />
            <Words label="Class for other paper" bind={parts.formsClass} longest={1} />
            <List noun="Paper" bind={parts.papers} make={() => ({ form: 'FORM', label: '' })}>
              {(paper) => (
                <>
                  <Words label="Form" bind={partsOf(paper).form} longest={4} />
                  <Words label="Description" bind={asText(partsOf(paper).label)} />
                </>
              )}
            </List>
          </Section>
          <Section title="The mailing section" folded>
            <DeliveryInputs bind={parts.mailroom} />
          </Section>
        </div>
      </div>
      <Group gap={6} mt="sm">
        <small className="spring">
          These are kept in this browser. Share them with your team as a file.
        </small>
        <Button variant="default" onClick={reporting(load)}>
          Load a file…
        </Button>
        <Button variant="default" onClick={() => saveText('shop.json', writeShop(shop))}>
          Save as a file
        </Button>
      </Group>
    </Modal>
  );
}
