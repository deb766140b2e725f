import { useRef, useState } from "react";
import { api, asSeen, call } from "@/api";
import { figure } from "@/i18n";
import { Fields, Form, TextField, useApiForm } from "@/kit";
import { label, named, standardRoleName, type Standard } from "@/vocabulary";
import {
  blankCertificate,
  checkPoints,
  gridPath,
  hasPoints,
  saveCertificate,
} from "../standards/certificate";
import { CertificateFigures } from "../standards/CertificateFields";
import { kindFor, type Entry, type StandardKind } from "../standards/kinds";
import { COMBINABLE } from "../standards/quantities";
import {
  AlsoMeasures,
  EachQuantity,
  furtherBody,
  furtherKinds,
  furtherPath,
  furtherValues,
  IndicatorFigures,
  type Further,
} from "../standards/QuantityFields";
import { quantitiesIn, stated, type Read } from "../standards/reading/changes";
import { ReadCertificate } from "../standards/reading/ReadCertificate";
import { useReader } from "../standards/reading/useReader";
import { t } from "./messages";
import type { UsualRole } from "./progress";

const MARKS = ["manufacturer", "model", "serial_number"] as const;

interface Props {
  role: UsualRole;
  standard?: Standard;
  /** What else the same instrument may measure. */
  mayJoin: StandardKind[];
  onDone: (entry: Entry, certified: StandardKind[]) => void;
}

/** What a certificate says of the instrument itself. */
const aboutTheStandard = (read: Read, own: StandardKind) => [
  ...(["identification", ...MARKS] as const).flatMap((name) =>
    stated(name, label(name), read.item[name]),
  ),
  ...quantitiesIn(read).flatMap(({ kind, resolution }) => {
    const within = kind === own ? "" : `further.${kind}.`;
    return [
      ...stated(`${within}resolution`, label("resolution"), resolution, figure),
      ...(within ? stated(`${within}measured`, "", true) : []),
    ];
  }),
];

/** A standard and its certificate, in one form. */
export function StandardWithCertificate({ role, standard, onDone, ...props }: Props) {
  const kind = kindFor(role);
  // If only the certificate is refused, the next try must not make a second standard.
  const stored = useRef(standard);
  // Held, since the quantities that this form stores are then no longer free.
  const [mayJoin] = useState(props.mayJoin);
  const kindsIn = ({ further }: { further: Further }) => [kind, ...furtherKinds(kind, further)];
  const usualName = (further: Further) => {
    const { hygrometer, barometer } = further;
    if (kind !== "thermometer" || !(hygrometer?.measured || barometer?.measured))
      return standardRoleName(role);
    return t(!barometer?.measured ? "th" : hygrometer?.measured ? "thb" : "tb");
  };
  const initial = {
    ...blankCertificate([kind, ...COMBINABLE]),
    identification: standard?.identification ?? "",
    name: standard?.name ?? null,
    manufacturer: standard?.manufacturer ?? null,
    model: standard?.model ?? null,
    serial_number: standard?.serial_number ?? null,
    resolution: standard?.resolution ?? null,
    drift: standard?.drift ?? null,
    further: furtherValues(standard),
  };
  const form = useApiForm<typeof initial, [Entry, StandardKind[]]>({
    initial,
    validate: (values) => checkPoints(kindsIn(values), values),
    fieldOf: (path): string => {
      const values = form.getValues();
      return gridPath(furtherPath(path, kind, values.further), kindsIn(values), values);
    },
    submit: async (values) => {
      // prettier-ignore
      const {
        identification, name, manufacturer, model, serial_number, resolution, drift, further,
        ...certificate
      } = values;
      const body = {
        ...{ identification, manufacturer, model, serial_number, resolution, drift },
        name: name ?? usualName(further),
        // Left out where none can be chosen, so that a stored standard keeps its own.
        ...(mayJoin.length > 0 && { quantities: furtherBody(kind, further, stored.current) }),
      };
      stored.current = await (stored.current
        ? call(api.PATCH("/standards/{id}", { ...asSeen(stored.current), body }))
        : call(api.POST("/standards", { body: { ...body, kind } })));
      const kinds = kindsIn(values);
      const entry = await saveCertificate(stored.current, certificate);
      return [entry, kinds.filter((one) => hasPoints(values.tables[one]))];
    },
    onDone: (saved) => onDone(...saved),
  });
  const { values } = form;
  const kinds = kindsIn(values);
  const joinable = COMBINABLE.filter((one) => mayJoin.includes(one));
  const joined = kinds.length > 1 && mayJoin.length > 0;
  const reader = useReader(form, {
    kinds: [...new Set([...kinds, ...joinable])],
    standardId: standard?.id,
    more: (read) => aboutTheStandard(read, kind),
  });
  return (
    <Form form={form} submitLabel={t("next")}>
      <ReadCertificate reader={reader} />
      <Fields columns={4}>
        <TextField {...named("identification")} required />
        <TextField {...named("name")} placeholder={usualName(values.further)} />
        {!joined && <IndicatorFigures kind={kind} brief />}
        {MARKS.map((name) => values[name] !== null && <TextField key={name} {...named(name)} />)}
      </Fields>
      <AlsoMeasures kinds={joinable} />
      {joined && <EachQuantity kinds={kinds} brief />}
      <CertificateFigures
        values={values}
        kinds={kinds}
        months={standard?.interval_months}
        reader={reader}
      />
    </Form>
  );
}
