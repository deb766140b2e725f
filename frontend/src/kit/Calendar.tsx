import "@mantine/dates/styles.css";
import { DatePicker, type DatePickerProps } from "@mantine/dates";
import "dayjs/locale/pt";
import "dayjs/locale/pt-br";
import { language } from "@/i18n";

const LOCALES = { "pt-BR": "pt-br", "pt-PT": "pt", en: "en" };

export default function Calendar(props: DatePickerProps) {
  return (
    <DatePicker
      locale={LOCALES[language()]}
      firstDayOfWeek={language() === "pt-BR" ? 0 : 1}
      weekendDays={[]}
      {...props}
    />
  );
}
