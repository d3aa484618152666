// One measurement in a process of its own: measure.ts URL_OR_FOLDER SUBJECT LOAD
import { drive } from "../stores/drive.ts";
import { POSTGRES_SUBJECTS, SQLITE_SUBJECTS } from "./subjects.ts";

const [place, name, load] = process.argv.slice(2);
const subjects = place.startsWith("postgres://") ? POSTGRES_SUBJECTS : SQLITE_SUBJECTS;
console.log(JSON.stringify(await drive(await subjects[name](place), JSON.parse(load))));
