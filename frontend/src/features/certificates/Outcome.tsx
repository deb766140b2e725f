import type { Schema } from "@/api";
import { Detail } from "@/kit";
import { VerdictBadge } from "@/results";
import { stageName, verdictName } from "@/vocabulary";

type Judged = Partial<Pick<Schema<"CertificateRef">, "verdict" | "verdict_as_found">>;

export const hasFailed = ({ verdict }: Judged) => !!verdict?.endsWith("fail");

/** A failure before adjustment stays in sight: the owner's earlier work may rest on it. */
export const Outcome = ({ verdict, verdict_as_found: before }: Judged) => (
  <>
    {verdict && <VerdictBadge verdict={verdict} />}
    <Detail>
      {before && before !== verdict && `${stageName("as-found")}: ${verdictName(before)}`}
    </Detail>
  </>
);
