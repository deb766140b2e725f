import { Alert, Badge, Button, Code, Menu } from "@mantine/core";
import { BookText, Copy, Pencil } from "lucide-react";
import { Link } from "react-router";
import { can, useGet, type Schema } from "@/api";
import { common, figure, formatDateTime } from "@/i18n";
import { ExportMenu } from "@/imports";
import {
  DownloadButton,
  Facts,
  Loaded,
  Page,
  RecordList,
  Section,
  To,
  UrlTabs,
  useRouteId,
  useUrlState,
  ArchivedBadge,
  RecordMenu,
} from "@/kit";
import { field, label, methodName } from "@/vocabulary";
import { BudgetResult } from "./BudgetResult";
import type { Sheet } from "./draft";
import { Links, ReviewNotice, useReview } from "./Links";
import { t } from "./messages";
import { t as starting } from "./startingMessages";

type Budget = Schema<"BudgetOut">;
type Shown = Budget | Schema<"BudgetRevisionOut">;

function Content({ shown, current }: { shown: Shown; current?: boolean }) {
  const { description, template: key, result, worksheet } = shown;
  const template = useGet(
    "/budget-templates/{key}",
    { path: { key: key ?? "" } },
    { enabled: !!key },
  );
  const sheet = result.method === "budget" ? (worksheet as Sheet) : undefined;
  const termOf = (name: unknown) =>
    (!sheet?.model && sheet?.inputs.find((input) => input.name === name)?.label) || name;
  const symbols = sheet?.inputs
    .filter((input) => input.label)
    .map((one) => `${one.name}: ${one.label}`);
  const pairs = sheet?.correlations?.map(
    ([a, b, r]) => `r(${termOf(a)}; ${termOf(b)}) = ${figure(r)}`,
  );
  const sets = sheet?.simultaneous?.map((names) => names.map(termOf).join("; "));
  const facts: [string, React.ReactNode][] = [
    [label("description"), description],
    [t("equation"), sheet?.model && <Code key="model">{sheet.model}</Code>],
    [t("inputs"), sheet?.model && symbols?.join("; ")],
    [t("correlations"), pairs?.join("\n")],
    [t("together"), sets?.join("\n")],
    [field("template"), template.data?.credit],
    [t("why"), shown.reason],
  ];
  const given = facts.filter(([, value]) => value);
  return (
    <>
      {given.length > 0 && (
        <Section>
          <Facts columns={1} items={given} />
        </Section>
      )}
      <BudgetResult result={result} worksheet={worksheet} />
      <Links content={shown} current={current} />
    </>
  );
}

function Revisions({ id }: { id: string }) {
  return (
    <Section flush>
      <RecordList
        path="/budgets/{id}/revisions"
        params={{ path: { id } }}
        empty={t("empty")}
        to={({ revision }) => `/budgets/${id}?revision=${revision}`}
        columns={[
          {
            header: label("revision"),
            nowrap: true,
            cell: (row) => t("revisionN", { n: row.revision }),
          },
          { header: common("date"), nowrap: true, cell: (row) => formatDateTime(row.created_at) },
          { header: label("author"), cell: (row) => row.author },
          { header: common("reason"), cell: (row) => row.reason },
        ]}
      />
    </Section>
  );
}

function Saved({ budget, earlier }: { budget: Budget; earlier?: Shown }) {
  const { id, method } = budget;
  const shown = earlier ?? budget;
  const { revision } = shown;
  const unchanged = useReview(budget).data?.changed === false;
  const content = (
    <>
      {earlier ? (
        <Alert color="blue" role="note">
          {t("older", { n: revision, latest: budget.revision })}{" "}
          <To to={`/budgets/${id}`}>{t("seeLatest")}</To>
        </Alert>
      ) : (
        <ReviewNotice budget={budget} />
      )}
      <Content shown={shown} current={!earlier && unchanged} />
    </>
  );
  return (
    <Page
      title={shown.name}
      subtitle={`${method === "budget" ? t("general") : methodName(method)} · ${shown.author}`}
      badge={
        <>
          <Badge color="gray">{t("revisionN", { n: revision })}</Badge>
          <ArchivedBadge record={budget} />
        </>
      }
      back={{ to: "/budgets", label: t("title") }}
      actions={
        <>
          <DownloadButton path={`/budgets/${id}/revisions/${revision}/pdf`}>PDF</DownloadButton>
          <ExportMenu path={`/exports/budgets/${id}`} query={{ revision }} />
          {can("manage") && !earlier && (
            <>
              <RecordMenu path="/budgets/{id}" record={budget}>
                {method === "budget" && (
                  <Menu.Item
                    component={Link}
                    to={`/budgets/new?copy=${id}`}
                    leftSection={<Copy size={15} />}
                  >
                    {t("copy")}
                  </Menu.Item>
                )}
              </RecordMenu>
              {method === "budget" && (
                <Button
                  component={Link}
                  to={`/procedures/new?budget=${id}`}
                  variant="default"
                  leftSection={<BookText size={15} />}
                >
                  {starting("procedure")}
                </Button>
              )}
              {!budget.archived && (
                <Button
                  component={Link}
                  to={`/budgets/${id}/edit`}
                  leftSection={<Pencil size={15} />}
                >
                  {t("revise")}
                </Button>
              )}
            </>
          )}
        </>
      }
    >
      <UrlTabs
        tabs={[
          { value: "budget", label: t("budget"), content },
          { value: "revisions", label: t("revisions"), content: <Revisions id={id} /> },
        ]}
      />
    </Page>
  );
}

export default function BudgetPage() {
  const id = useRouteId();
  const revision = Number(useUrlState("revision")[0]);
  const latest = useGet("/budgets/{id}", { path: { id } });
  const asked = useGet(
    "/budgets/{id}/revisions/{revision}",
    { path: { id, revision } },
    { enabled: !!revision },
  );
  return (
    <Loaded query={latest}>
      {(budget) =>
        revision && revision !== budget.revision ? (
          <Loaded query={asked}>{(earlier) => <Saved budget={budget} earlier={earlier} />}</Loaded>
        ) : (
          <Saved budget={budget} />
        )
      }
    </Loaded>
  );
}
