import { Box } from "@mantine/core";
import { useState } from "react";
import { useNavigate } from "react-router";
import { api, asSeen, call, useGet, type Schema } from "@/api";
import { common } from "@/i18n";
import { StandardField } from "@/inputs";
import {
  Fields,
  Form,
  Loaded,
  Loading,
  Page,
  Section,
  TextareaField,
  TextField,
  useApiForm,
  useRouteId,
} from "@/kit";
import { named } from "@/vocabulary";
import { Editor } from "./Editor";
import { placeOf } from "./Links";
import { t } from "./messages";

type Budget = Schema<"BudgetOut">;

/** A calibration's budget keeps its readings: only its words and its standards are revised. */
function StandardsForm(props: { budget: Budget }) {
  const navigate = useNavigate();
  const [budget] = useState(props.budget);
  const back = () => void navigate(`/budgets/${budget.id}`, { replace: true });
  const stored = budget.links.map(({ standard_id, path }) => ({ standard_id, path }));
  const form = useApiForm({
    initial: { name: budget.name, description: budget.description, reason: "", links: stored },
    submit: ({ links, ...words }) => {
      const same = JSON.stringify(links) === JSON.stringify(stored);
      const body = same ? words : { ...words, links };
      return call(api.PATCH("/budgets/{id}", { ...asSeen(budget), body }));
    },
    success: common("saved"),
    onDone: back,
  });
  return (
    <Box maw={920}>
      <Section>
        <Form form={form} onCancel={back} submitLabel={t("saveRevision")}>
          <TextField {...named("name")} required />
          <TextareaField {...named("description")} />
          <Fields>
            {budget.links.map((link, at) => (
              <StandardField
                key={at}
                name={`links.${at}.standard_id`}
                label={placeOf(link, budget)}
                kind={link.standard.kind}
                required
              />
            ))}
          </Fields>
          <TextareaField name="reason" label={t("why")} required />
        </Form>
      </Section>
    </Box>
  );
}

export default function RevisePage() {
  const query = useGet("/budgets/{id}", { path: { id: useRouteId() } });
  // What is cached may be an earlier revision.
  if (!query.isFetchedAfterMount && query.isFetching && !query.isPlaceholderData)
    return <Loading />;
  return (
    <Loaded query={query}>
      {(budget) => (
        <Page
          title={t("revisionN", { n: budget.revision + 1 })}
          back={{ to: `/budgets/${budget.id}`, label: budget.name }}
        >
          {budget.method === "budget" ? (
            <Editor start={budget} budget={budget} />
          ) : (
            <StandardsForm budget={budget} />
          )}
        </Page>
      )}
    </Loaded>
  );
}
