import { Button, Progress } from "@mantine/core";
import { Link } from "react-router";
import { can, useGet } from "@/api";
import { Section } from "@/kit";
import { t } from "./messages";
import { STEPS, useProgress } from "./progress";

function Unfinished() {
  const { data } = useProgress();
  if (!data) return null;
  const done = STEPS.filter((step) => data.done[step]).length;
  const text = t("progress", { done, count: STEPS.length, step: t(data.next) });
  const resume = (
    <Button component={Link} to="/start">
      {t("resume")}
    </Button>
  );
  return (
    <Section title={t("title")} description={text} actions={resume}>
      <Progress value={(100 * done) / STEPS.length} size="sm" aria-label={text} />
    </Section>
  );
}

/** On Home, until the laboratory has issued a certificate. */
export function GuideCard() {
  const issued = useGet("/certificates", { query: { limit: 1 } }, { enabled: can("administer") });
  return can("administer") && issued.data?.items.length === 0 && <Unfinished />;
}
