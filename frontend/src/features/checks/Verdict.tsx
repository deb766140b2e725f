import { Alert, Badge } from "@mantine/core";
import { CircleCheck, CircleX } from "lucide-react";
import type { Schema } from "@/api";
import { figure } from "@/i18n";
import { Facts } from "@/kit";
import { ComparisonFacts } from "@/results";
import { checkFailureName, field } from "@/vocabulary";
import { t } from "./messages";

export function CheckBadge({ check }: { check: Schema<"CheckOut"> }) {
  if (check.void_reason) return <Badge color="gray">{t("voided")}</Badge>;
  return (
    <Badge color={check.passed ? "green" : "red"}>{t(check.passed ? "passed" : "failed")}</Badge>
  );
}

/** A check's figures against its limits. */
export function Verdict({ check, unit }: { check: Schema<"CheckFiguresOut">; unit: string }) {
  const { passed, tanaka } = check;
  const within = (value: string, limit: string | null) =>
    limit ? t("within", { value: figure(value, unit), limit: figure(limit) }) : figure(value, unit);
  const Icon = passed ? CircleCheck : CircleX;
  return (
    <>
      <Alert
        color={passed ? "green" : "red"}
        role="status"
        icon={<Icon size={18} />}
        title={t(passed ? "passed" : "failed")}
      >
        {check.failures.map((failure) => checkFailureName(failure)).join(" ") || null}
      </Alert>
      {tanaka && (
        <ComparisonFacts comparison={tanaka} names={[field("density"), t("tanaka")]} unit={unit} />
      )}
      <Facts
        columns={2}
        items={[
          !tanaka && [field("mean"), figure(check.mean, unit)],
          !tanaka && check.reference && [field("reference"), figure(check.reference, unit)],
          check.correction && [field("correction"), figure(check.correction, unit)],
          (!tanaka || check.limit) &&
            check.deviation && [field("deviation"), within(check.deviation, check.limit)],
          check.s && [field("s"), within(check.s, check.repeatability_limit)],
        ]}
      />
    </>
  );
}
