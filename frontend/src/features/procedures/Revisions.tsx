import { Text } from "@mantine/core";
import { useGet, type Schema } from "@/api";
import { formatDateTime } from "@/i18n";
import { answerText } from "@/inputs";
import { Section, To, Note } from "@/kit";
import { label, standardName, standardRoleName, type Method } from "@/vocabulary";
import { ChangeTable, type Change } from "../audit/ChangeTable";
import { compared } from "./definition/definition";
import { t } from "./messages";
import { GROUPS, kindsText, labelOf, textOf, worded as wordedFor, type Setting } from "./settings";

export type Revision = Schema<"RevisionOut">;

export function StandardLink({ id }: { id: string | undefined }) {
  const standard = useGet("/standards/{id}", { path: { id: id ?? "" } }, { enabled: !!id }).data;
  if (!id) return t("atTheBench");
  return standard && <To to={`/standards/${id}`}>{standardName(standard)}</To>;
}

function changes(was: Revision, now: Revision, method: Method | undefined): Change[] {
  const [before = {}, after = {}] = [was.settings.standards, now.settings.standards];
  const worded = [
    { name: label("title"), before: was.title, after: now.title },
    { name: t("printed"), before: was.identification, after: now.identification },
    {
      name: t("suits"),
      before: kindsText(was.settings.kinds),
      after: kindsText(now.settings.kinds),
    },
    ...(method?.own_settings ?? []).map((one) => ({
      name: one.label,
      before: answerText(one, was.settings.own?.[one.name]),
      after: answerText(one, now.settings.own?.[one.name]),
    })),
    ...compared(was.settings.definition, now.settings.definition),
    ...(Object.values(GROUPS).flat() as Setting[]).map((setting) => ({
      name: labelOf(method ? wordedFor(setting, method) : setting),
      before: textOf(setting, was.settings),
      after: textOf(setting, now.settings),
    })),
  ];
  const standards = Object.keys({ ...before, ...after })
    .filter((role) => before[role] !== after[role])
    .map((role) => ({
      name: standardRoleName(role),
      before: <StandardLink id={before[role]} />,
      after: <StandardLink id={after[role]} />,
    }));
  return [...worded.filter((change) => change.before !== change.after), ...standards];
}

/** Newest first, each with what it changed. */
export const Revisions = ({ revisions, method }: { revisions: Revision[]; method?: Method }) =>
  revisions.map((revision, index) => {
    const previous = revisions[index + 1];
    return (
      <Section
        key={revision.id}
        title={t("revision", { revision: revision.revision })}
        description={`${formatDateTime(revision.created_at)} · ${revision.author}`}
        actions={
          <Text size="sm" component="div">
            <To to={`?revision=${revision.revision}`}>{t("seeWhole")}</To>
          </Text>
        }
      >
        {revision.reason && <Text size="sm">{revision.reason}</Text>}
        {previous && <ChangeTable changes={changes(previous, revision, method)} />}
        {revision.revision === 1 && <Note>{t("first")}</Note>}
      </Section>
    );
  });
