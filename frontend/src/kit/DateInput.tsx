import { ActionIcon, Popover, TextInput, type TextInputProps } from "@mantine/core";
import type { DatePickerProps } from "@mantine/dates";
import { CalendarDays } from "lucide-react";
import { lazy, Suspense, useEffect, useRef, useState, type ComponentType } from "react";
import { catalogue, formatDate, isBlank, parseDate } from "@/i18n";
import { Empty, Loading } from "./states";

const t = catalogue({
  noCalendar: {
    en: "The calendar could not be loaded. Type the date.",
    pt: "Não foi possível carregar o calendário. Digite a data.",
    ptPT: "Não foi possível carregar o calendário. Escreva a data.",
  },
  pattern: { en: "dd/mm/yyyy", pt: "dd/mm/aaaa" },
  calendar: { en: "Calendar", pt: "Calendário" },
  previous: { en: "Previous", pt: "Anterior" },
  next: { en: "Next", pt: "Próximo", ptPT: "Seguinte" },
  notADate: {
    en: "Type a date that exists, as dd/mm/yyyy.",
    pt: "Digite uma data que exista, como dd/mm/aaaa.",
    ptPT: "Escreva uma data que exista, como dd/mm/aaaa.",
  },
  tooEarly: { en: "It cannot be before {date}.", pt: "Não pode ser antes de {date}." },
  tooLate: { en: "It cannot be after {date}.", pt: "Não pode ser depois de {date}." },
});

// A download that fails must not take the form down with it.
const Calendar = lazy<ComponentType<DatePickerProps>>(() =>
  import("./Calendar").catch(() => ({ default: () => <Empty>{t("noCalendar")}</Empty> })),
);

export interface DateInputProps extends Omit<TextInputProps, "value" | "onChange"> {
  value?: string | null;
  /** Gets "2026-03-01", or null when emptied. Text that is no date stops the enclosing `Form`. */
  onChange?: (value: string | null) => void;
  minDate?: string;
  maxDate?: string;
}

/** A calendar date, typed day first or picked. */
export function DateInput({ value, onChange, minDate, maxDate, error, ...rest }: DateInputProps) {
  // Typed text holds until the value is changed from outside.
  const [typed, setTyped] = useState<{ text: string; over: string | null } | null>(null);
  const [checked, setChecked] = useState(false);
  const [opened, setOpened] = useState(false);
  const input = useRef<HTMLInputElement>(null);
  const current = value || null;
  const text =
    typed?.over === current ? typed.text : (current?.split("-").toReversed().join("/") ?? "");

  const faultOf = (written: string) => {
    const day = parseDate(written);
    if (!isBlank(written) && !day) return t("notADate");
    if (day && minDate && day < minDate) return t("tooEarly", { date: formatDate(minDate) });
    return day && maxDate && day > maxDate ? t("tooLate", { date: formatDate(maxDate) }) : "";
  };
  const fault = faultOf(text);
  useEffect(() => input.current?.setCustomValidity(fault), [fault]);

  const calendar = (
    <Popover opened={opened} onChange={setOpened} position="bottom-end" trapFocus returnFocus>
      <Popover.Target>
        <ActionIcon
          variant="subtle"
          color="gray"
          tabIndex={-1}
          disabled={rest.disabled}
          aria-label={t("calendar")}
          onClick={() => setOpened(!opened)}
        >
          <CalendarDays size={15} />
        </ActionIcon>
      </Popover.Target>
      <Popover.Dropdown p="xs">
        <Suspense fallback={<Loading />}>
          <Calendar
            value={current}
            defaultDate={current ?? undefined}
            minDate={minDate}
            maxDate={maxDate}
            ariaLabels={{ previousMonth: t("previous"), nextMonth: t("next") }}
            onChange={(day) => {
              setTyped(null);
              setOpened(false);
              onChange?.(day);
            }}
          />
        </Suspense>
      </Popover.Dropdown>
    </Popover>
  );
  return (
    <TextInput
      autoComplete="off"
      placeholder={t("pattern")}
      {...rest}
      ref={input}
      rightSection={calendar}
      error={(checked && fault) || error}
      value={text}
      onChange={({ target }) => {
        const day = faultOf(target.value) ? current : parseDate(target.value);
        setTyped({ text: target.value, over: day });
        setChecked(false);
        if (day !== current) onChange?.(day);
      }}
      onInvalid={() => setChecked(true)}
      onBlur={(event) => {
        setChecked(true);
        if (!fault) setTyped(null);
        rest.onBlur?.(event);
      }}
    />
  );
}
