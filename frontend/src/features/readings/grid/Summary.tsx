import type { ReactNode } from "react";
import { figure, limitText } from "@/i18n";
import { useGrid } from "./context";
import classes from "./grid.module.css";
import { t } from "./messages";
import { t as own } from "./ownMessages";
import { figuresOf } from "./standing";

interface LineProps {
  name: ReactNode;
  value: ReactNode;
  /** The same figure in %. */
  share?: string | null;
  beyond?: boolean;
  title?: string | null;
}

function Line({ name, value, share, beyond, title }: LineProps) {
  const look = { "data-beyond": beyond || undefined, title: title ?? undefined };
  return (
    <>
      <dt {...look}>{name}</dt>
      <dd {...look}>{value}</dd>
      <dd {...look}>{share}</dd>
    </>
  );
}

/** A point's figures, each error over its limits, in the item's unit and in %. */
export function Summary({ index }: { index: number }) {
  const grid = useGrid();
  const { point, limits, complete } = figuresOf(grid, index);
  const { instrument, bench } = grid.session;
  const [reported, unit] = [point?.reported, point?.unit ?? instrument.unit];
  const beyond = (error: "systematic" | "random") =>
    complete && limits?.some((one) => one[error]?.endsWith("fail"));
  const percent = (value?: string | null) => value && figure(value, "%");
  return (
    <dl className={classes.summary}>
      {!bench.gives_error && (
        <Line name={t("mean")} value={<b>{figure(reported?.value, unit)}</b>} />
      )}
      {(["indication", "reference"] as const).map(
        (name) =>
          reported?.[name] && (
            <Line key={name} name={own(name)} value={figure(reported[name], unit)} />
          ),
      )}
      <Line
        name={bench.gives_error ? own("error") : t("deviation")}
        value={figure(reported?.deviation, unit)}
        share={percent(reported?.deviation_pct)}
        beyond={beyond("systematic")}
      />
      {limits?.map((one, at) => (
        <Line
          key={at}
          name={limits.length > 1 ? `${t("limit")} ${at + 1}` : t("limit")}
          value={(one.side === "both" ? "±" : "") + limitText(one.limit, one.side, unit)}
          share={!bench.gives_error ? percent(one.limit_pct) : null}
          title={one.source}
        />
      ))}
      {bench.conformity && limits?.length === 0 && <Line name={t("limit")} value={t("noLimit")} />}
      <Line
        name={
          <>
            <i>s</i>
            {!bench.gives_error && ", CV"}
          </>
        }
        value={figure(reported?.s, unit)}
        share={percent(reported?.cv_pct)}
        beyond={beyond("random")}
      />
      {limits?.map(
        (one, at) =>
          one.random_limit && (
            <Line
              key={at}
              name={limits.length > 1 ? `${t("limit")} ${at + 1}, s` : t("randomLimit")}
              value={figure(one.random_limit, unit)}
              share={percent(one.random_limit_pct)}
            />
          ),
      )}
      <Line
        name={<i>U</i>}
        value={<b>{figure(reported?.U, unit)}</b>}
        share={reported && `k = ${figure(reported.k)}`}
      />
    </dl>
  );
}
