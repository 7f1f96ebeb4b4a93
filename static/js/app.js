// The script of every page. All else is loaded where it is used.
import { watchModules } from "./modules.js";

watchModules();
