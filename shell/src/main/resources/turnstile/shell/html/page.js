'use strict';
const data = JSON.parse(document.getElementById('data').textContent);
const $ = id => document.getElementById(id);
const CELL = 24, LANE = 30, NAMES = 110, TOP = 22, KEYFRAME = 200;
let run, keyframes, position;

// All text enters the page here, and never as markup.
function add(parent, tag, attributes = {}, text = '') {
  const element = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return parent.appendChild(element);
}

function emptied(id) {
  $(id).replaceChildren();
  return $(id);
}

// Steps hold only what they change, so a state is rebuilt from the keyframe before it.
function stateAfter(count) {
  const frame = Math.floor(count / KEYFRAME), state = {...keyframes[frame]};
  for (let i = frame * KEYFRAME; i < count; i++) Object.assign(state, run.steps[i].set);
  return state;
}

const entries = (state, prefix) =>
  Object.entries(state).filter(([key]) => key.startsWith(prefix)).map(([key, value]) => [key.slice(2), value]);
const names = pids => pids.map(pid => run.processes[pid]).join(', ');

function choose(index) {
  run = data.runs[index];
  const state = {...run.first};
  keyframes = [{...state}];
  run.steps.forEach((step, i) => {
    Object.assign(state, step.set);
    if ((i + 1) % KEYFRAME === 0) keyframes.push({...state});
  });
  [...$('runs').children].forEach((button, i) => button.setAttribute('aria-pressed', i === index));
  const told = emptied('diagnosis');
  [...run.diagnosis, ...data.notes].forEach(sentence => add(told, 'p', {}, sentence));
  if (!run.whole) add(told, 'p', {}, `The run is long: these are its last ${run.steps.length} steps.`);
  $('player').hidden = run.steps.length === 0;
  $('slider').max = run.steps.length;
  go(run.steps.length);
}

function go(wanted) {
  position = Math.max(0, Math.min(run.steps.length, wanted));
  const state = stateAfter(position), step = run.steps[position - 1];
  $('slider').value = position;
  $('counter').textContent = `${position} / ${run.steps.length}`;
  $('step').textContent = step
    ? `${run.unit} ${step.n}, ${run.processes[step.p] ?? 'the machine'}: ${[step.code, step.text].filter(Boolean).join('  \u2192  ')}`
    : 'at the start';
  drawLanes();
  drawTables(state, step ? step.set : {});
  drawSource(state, step);
  drawWaits(state);
}

function arrow(svg, x1, y1, x2, y2) {
  const angle = Math.atan2(y2 - y1, x2 - x1) * 180 / Math.PI;
  add(svg, 'path', {class: 'arrow', d: `M${x1} ${y1}L${x2} ${y2}`});
  add(svg, 'path', {class: 'head', d: 'M0 0l-9 -4v8z', transform: `translate(${x2} ${y2}) rotate(${angle})`});
}

// Only the steps around the cursor are drawn, so a long run costs no more than a short one.
function drawLanes() {
  const svg = emptied('lanes'), height = TOP + LANE * run.processes.length;
  const fits = Math.max(1, Math.floor((svg.clientWidth - NAMES - CELL) / CELL));
  const from = Math.max(0, Math.min(position - Math.ceil(fits / 2), run.steps.length - fits));
  const to = Math.min(run.steps.length, from + fits), left = i => NAMES + (i - from) * CELL;
  const middle = pid => TOP + LANE * (pid + 0.5);
  svg.setAttribute('height', height + 2);
  if (position > from) add(svg, 'rect', {class: 'cursor', x: left(position - 1), y: TOP, width: CELL, height: height - TOP});
  run.processes.forEach((name, pid) => add(svg, 'text', {x: 0, y: middle(pid) + 4}, name.slice(0, 15)));
  const state = stateAfter(from);
  for (let i = from; i < to; i++) {
    Object.assign(state, run.steps[i].set);
    run.processes.forEach((name, pid) => drawCell(svg, left(i), middle(pid), pid, i, state['p:' + pid]));
    add(svg, 'rect', {class: 'target', x: left(i), y: TOP, width: CELL, height}).onclick = () => go(i + 1);
  }
  for (let i = from; i < to; i++) {
    const step = run.steps[i];
    if (step.p >= 0) step.woke.forEach(pid => arrow(svg, left(i) + CELL / 2, middle(step.p), left(i + 1), middle(pid)));
  }
  if (run.cycleStart >= 0 && run.cycleStart < to) {
    const start = left(Math.max(from, run.cycleStart));
    add(svg, 'rect', {class: 'repeat', x: start, y: TOP, width: left(to) - start, height: height - TOP});
    add(svg, 'text', {x: start, y: TOP - 6}, '\u21bb repeats for ever');
  }
}

function drawCell(svg, x, y, pid, index, [status, , , inside] = []) {
  const step = run.steps[index], repeating = run.cycleStart >= 0 && index >= run.cycleStart;
  const spins = step.spin || (repeating && step.look);
  const kind = step.p === pid ? (spins ? 'spinning' : 'running')
    : ['asleep', 'dozing', 'paused', 'joining'].includes(status) ? 'asleep'
    : ['running', 'ready', 'interrupted'].includes(status) ? 'ready' : '';
  const height = kind === 'ready' ? 3 : 18;
  if (kind) add(svg, 'rect', {class: kind, x: x + 1, y: y - height / 2, width: CELL - 2, height, rx: 3});
  const sign = {spinning: '~', asleep: 'z'}[kind] ?? (status === 'crashed' ? '\u00d7' : '');
  if (sign) add(svg, 'text', {x: x + CELL / 2, y: y + 4, 'text-anchor': 'middle'}, sign);
  if (inside) add(svg, 'rect', {class: 'inside', x, y: y + 10, width: CELL, height: 3});
}

function drawTables(state, changed) {
  const fill = (id, prefix, cells) => {
    const table = emptied(id), rows = entries(state, prefix);
    table.previousElementSibling.hidden = rows.length === 0;
    for (const [name, value] of rows) {
      const row = add(table, 'tr', prefix + name in changed ? {class: 'changed'} : {});
      cells(name, value).forEach(cell => add(row, 'td', {}, cell));
    }
  };
  fill('processes', 'p:', (pid, [status, , line, inside]) => [run.processes[pid], inside ? status + ', inside' : status, 'line ' + line]);
  fill('variables', 'v:', (name, value) => [name, value]);
  fill('objects', 'o:', (name, [count, sleepers, holders]) =>
    [name, count, holders.length ? 'held by ' + names(holders) : '', sleepers.length ? 'asleep: ' + names(sleepers) : '']);
}

function drawSource(state, step) {
  for (const line of document.querySelectorAll('.here')) {
    line.className = '';
    line.firstChild.textContent = '';
  }
  for (const [pid, [status, file, number]] of entries(state, 'p:')) {
    const box = document.querySelectorAll('.file')[file], line = box?.children[number - 1];
    if (!line || status === 'idle') continue;
    line.className = 'here';
    line.firstChild.textContent += (line.firstChild.textContent ? ' ' : '') + run.processes[pid];
    if (step?.p === Number(pid)) box.scrollTop = line.offsetTop - box.clientHeight / 2;
  }
}

// Processes on the left, kernel objects on the right: an arrow to what one waits for, and from it to its holder.
function drawWaits(state) {
  const svg = emptied('waits'), awaited = entries(state, 'o:').filter(([, [, sleepers]]) => sleepers.length);
  const pids = [...new Set(awaited.flatMap(([, [, sleepers, holders]]) => [...sleepers, ...holders]))];
  const y = row => 20 + 40 * row, width = 120, right = 220;
  const node = (x, row, name, round) => {
    add(svg, 'rect', {class: 'node', x, y: y(row) - 13, width, height: 26, rx: round});
    add(svg, 'text', {x: x + width / 2, y: y(row) + 4, 'text-anchor': 'middle'}, name.slice(0, 16));
  };
  svg.setAttribute('height', 40 * Math.max(1, pids.length, awaited.length));
  if (!awaited.length) add(svg, 'text', {x: 6, y: 16}, 'Nobody sleeps.');
  pids.forEach((pid, row) => node(1, row, run.processes[pid], 13));
  awaited.forEach(([name, [, sleepers, holders]], row) => {
    node(right, row, name, 0);
    sleepers.forEach(pid => arrow(svg, width + 1, y(pids.indexOf(pid)) - 4, right, y(row) - 4));
    holders.forEach(pid => arrow(svg, right, y(row) + 4, width + 1, y(pids.indexOf(pid)) + 4));
  });
}

document.title = $('name').textContent = data.name;
for (const [property, verdict] of Object.entries(data.verdicts)) add($('verdicts'), 'li', {class: verdict}, `${property} ${verdict}`);
if (data.runs.length > 1) data.runs.forEach((each, i) => add($('runs'), 'button', {}, each.title).onclick = () => choose(i));
for (const file of data.files) {
  add($('source'), 'h2', {}, file.name);
  const box = add($('source'), 'div', {class: 'file'});
  file.lines.forEach((text, i) => {
    const line = add(box, 'div');
    add(line, 'b');
    add(line, 'small', {}, i + 1);
    add(line, 'span', {}, text);
  });
}
$('slider').oninput = event => go(Number(event.target.value));
$('back').onclick = () => go(position - 1);
$('forward').onclick = () => go(position + 1);
window.onresize = drawLanes;
document.onkeydown = event => {
  const wanted = {ArrowLeft: position - 1, ArrowRight: position + 1, Home: 0, End: run.steps.length}[event.key];
  if (wanted !== undefined && !event.altKey && !event.metaKey) {
    event.preventDefault();
    go(wanted);
  }
};
choose(0);
