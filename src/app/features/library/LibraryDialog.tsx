import { Button, Menu, Modal, Tabs, Text, TextInput } from '@mantine/core';
import { ChevronDown, Search } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { unique } from '../../../core/base/collections';
import { agencyOf } from '../../../core/project/shop';
import { engine } from '../../engine/client';
import { pickFiles } from '../../state/files';
import { useLibrary } from '../../state/library/library-state';
import {
  allowFolder,
  canOpenFolders,
  chooseBrowser,
  chooseFolder,
  readLibrary,
} from '../../state/library/open-library';
import { publishFiles, publishProject, restore } from '../../state/library/publishing';
import { reportFailure, reporting } from '../../state/notices';
import { useMayDeliver } from '../../state/results';
import { useShop } from '../../state/shop';
import { closeDialog, useStore } from '../../state/store';
import { useAnswer } from '../../state/use-answer';
import { partsOf, useLocalBinding } from '../../ui/binding';
import { counted, dated } from '../../ui/format';
import { named, Select } from '../../ui/inputs';
import { MemberDetails } from './MemberDetails';
import { MemberPicture } from './MemberPicture';

const PAGEFUL = 48;

function Members(): ReactNode {
  const members = useLibrary((state) => state.members);
  const shop = useShop();
  const catalogue = useAnswer(() => engine().catalogue(members), [members]) ?? [];
  const { text, kind, agency, chosen, most } = partsOf(
    useLocalBinding({ text: '', kind: '', agency: '', chosen: '', most: PAGEFUL }),
  );
  // With no table of agencies, the first two characters stand for one.
  const agencyName = (name: string): string =>
    /^[FPOS]1/.test(name) ? (agencyOf(name.slice(2), shop)?.name ?? name.slice(2, 4)) : '';
  const found = catalogue.filter(
    (entry) =>
      entry.name.includes(text.value.trim().toUpperCase()) &&
      [entry.kind, ''].includes(kind.value) &&
      [agencyName(entry.name), ''].includes(agency.value),
  );
  const byName = new Map(members.map((member) => [member.name, member]));
  const entry = catalogue.find(({ name }) => name === chosen.value);
  const member = byName.get(chosen.value);
  const choices = (values: string[]): [string, string][] =>
    named(unique(values).filter(Boolean).sort());
  return (
    <div className="library">
      <div className="column">
        <div className="bar filters">
          <TextInput
            aria-label="Search"
            placeholder="Search"
            leftSection={<Search size={13} />}
            value={text.value}
            onChange={({ target }) => text.set(target.value)}
          />
          <Select
            label="Kind"
            bind={kind}
            options={[['', 'Every kind'], ...choices(catalogue.map((one) => one.kind))]}
          />
          <Select
            label="Agency"
            bind={agency}
            options={[
              ['', 'Every agency'],
              ...choices(catalogue.map(({ name }) => agencyName(name))),
            ]}
          />
          <small>{counted(found.length, 'member')}</small>
        </div>
        <div className="scrolls">
          <ul className="members" aria-label="Library members">
            {found.slice(0, most.value).map(({ name, kind: own }) => {
              const shown = byName.get(name);
              return (
                <li key={name}>
                  <button
                    aria-label={name}
                    aria-current={name === chosen.value}
                    onClick={() => chosen.set(name)}
                  >
                    {shown && (
                      <MemberPicture
                        member={shown}
                        width={116}
                        height={110}
                        label={`A picture of ${name}`}
                      />
                    )}
                    <b>{name}</b>
                    <small>{own}</small>
                  </button>
                </li>
              );
            })}
          </ul>
          {found.length > most.value && (
            <Button variant="default" m="sm" onClick={() => most.set(most.value + PAGEFUL)}>
              Show more
            </Button>
          )}
          {!members.length && <p className="empty hint">Nothing has been published here yet.</p>}
        </div>
      </div>
      {entry && member && <MemberDetails entry={entry} member={member} onPick={chosen.set} />}
    </div>
  );
}

function History(): ReactNode {
  return (
    <ul className="plan" aria-label="Publications">
      {useLibrary((state) => state.history).map((publication) => (
        <li key={publication.id} className="spread">
          <span>
            <b>{publication.label}</b> <small>{dated(publication.at)}</small>
            <br />
            {publication.members.map(({ name }) => name).join(', ')}
          </span>
          <Button
            variant="default"
            disabled={!publication.isDone}
            onClick={reporting(() => restore(publication))}
          >
            Restore what was there before…
          </Button>
        </li>
      ))}
    </ul>
  );
}

export function LibraryDialog(): ReactNode {
  const { folder, needsPermission } = useLibrary();
  const name = useStore((state) => state.project?.name);
  const mayDeliver = useMayDeliver();
  const [tab, setTab] = useState<string | null>('members');
  useEffect(() => {
    readLibrary().catch(reportFailure);
  }, []);
  return (
    <Modal
      opened
      onClose={closeDialog}
      size={1120}
      title="Library"
      classNames={{ body: 'tall-body' }}
    >
      <Tabs className="column" value={tab} onChange={setTab} keepMounted={false}>
        <div className="bar drawer-bar">
          <Tabs.List>
            <Tabs.Tab value="members">Members</Tabs.Tab>
            <Tabs.Tab value="history">History</Tabs.Tab>
          </Tabs.List>
          <Menu position="bottom-start">
            <Menu.Target>
              <Button
                variant="default"
                aria-label="Where the library is"
                rightSection={<ChevronDown size={13} />}
              >
                {folder ? `Folder ${folder.name}` : 'In this browser'}
              </Button>
            </Menu.Target>
            <Menu.Dropdown>
              <Menu.Item onClick={reporting(chooseBrowser)}>In this browser</Menu.Item>
              <Menu.Item disabled={!canOpenFolders()} onClick={reporting(chooseFolder)}>
                {canOpenFolders()
                  ? 'A folder on disk or a share…'
                  : 'This browser cannot open a folder'}
              </Menu.Item>
            </Menu.Dropdown>
          </Menu>
          <span className="spring" />
          <Button
            variant="default"
            disabled={needsPermission}
            onClick={reporting(async () => publishFiles(await pickFiles()))}
          >
            Add files…
          </Button>
          {name && (
            <Button
              disabled={needsPermission || !mayDeliver}
              title={mayDeliver ? undefined : 'Preflight must finish with no error.'}
              onClick={reporting(publishProject)}
            >
              Publish {name}…
            </Button>
          )}
        </div>
        <Tabs.Panel value="members" className="column">
          {needsPermission ? (
            <div className="empty">
              <Text size="sm">The browser asks again before it opens the folder.</Text>
              <Button onClick={reporting(allowFolder)}>Allow {folder?.name}</Button>
            </div>
          ) : (
            <Members />
          )}
        </Tabs.Panel>
        <Tabs.Panel value="history" className="scrolls" px="sm">
          <History />
        </Tabs.Panel>
      </Tabs>
    </Modal>
  );
}
