//! Real runtimes do their everyday work confined, and size their heaps by the limit.

use super::*;

/// What a program prints last. No source holds these words together, so a traceback cannot quote them.
const WELL: &str = "all well";

/// A bot of one file, which `script` runs with the tester's own toolchains.
fn bot(script: &str, file: &str, source: &str) -> Stage {
    let stage = Stage::new();
    stage.write(&format!("bot/{file}"), source);
    stage.runs(&["sh", "-c", script]);
    stage
}

fn play(stage: &Stage, more: &[&str]) -> Command {
    let mut command = stage.command(["run", "--json", "--stderr", "--bot", "bot"]);
    command.args(["--startup-time", "60s"]).args(more);
    command.env("TMPDIR", stage.path("tmp"));
    command
}

#[track_caller]
fn works_confined(stage: &Stage, more: &[&str]) -> Ran {
    let ran = confined(&mut play(stage, more));
    ran.expect(NO_LANDLOCK).says(WELL)
}

/// The program makes far more garbage than the limit, and keeps a good part of the limit alive.
fn stays_within_its_memory(stage: &Stage) {
    let limit = ["--memory", "300MiB"];
    let open = output(&mut play(stage, &limit)).says(WELL);
    for ran in [open, works_confined(stage, &limit)] {
        // It ends without a word of the protocol.
        assert_eq!(ran.json()["outcome"], "crashed");
        assert!(!ran.stderr.contains("Picked up"), "{}", ran.stderr);
    }
}

#[test]
fn the_standard_streams_can_be_opened_by_name() {
    let stage = Stage::with_script(
        r#"head -n 1 /dev/stdin > /dev/stderr; echo '{"type":"ready"}' > /dev/stdout; head -n 1 /dev/fd/0 > /dev/fd/2"#,
    );
    if let Some(ran) = stage.confined(&[]) {
        ran.says(r#"{"type":"start""#).says(r#"{"type":"sense""#);
    }
}

#[test]
#[ignore = "needs Python 3, and Landlock"]
fn python_s_standard_library_works() {
    let source =
        "import asyncio, getpass, mmap, os, shutil, sqlite3, subprocess, sys, tempfile, threading
asyncio.run(asyncio.sleep(0))
threading.Thread(target=int).start()
subprocess.run(['ls'], capture_output=True, check=True)
shutil.copy2('bot.py', tempfile.mkdtemp())
sqlite3.connect(os.environ['TMPDIR'] + '/db').executescript('create table t (a)')
memory = mmap.mmap(-1, 4096)
memory.madvise(mmap.MADV_SEQUENTIAL)
memory[0] = len(getpass.getuser())
os.posix_fadvise(os.open('bot.py', os.O_RDONLY), 0, 0, os.POSIX_FADV_WILLNEED)
assert 'start' in open('/dev/stdin').readline()
print('all', 'well', file=open('/dev/stderr', 'w'))";
    works_confined(&bot("exec python3 bot.py", "bot.py", source), &[]);
}

#[test]
#[ignore = "needs Python 3, and Landlock"]
fn python_s_multiprocessing_works_with_every_start_method() {
    let source = "import concurrent.futures, multiprocessing as mp, sys
from multiprocessing import shared_memory

def work(queue, count, table, name):
    with count.get_lock():
        count.value += 1
    table['key'] = 2
    block = shared_memory.SharedMemory(name)
    block.buf[0] = 3
    queue.put(4)

if __name__ == '__main__':
    mp.set_start_method(sys.argv[1])
    with mp.Pool(2) as pool, concurrent.futures.ProcessPoolExecutor(2) as executor:
        assert pool.map(abs, [-1, -2]) == list(executor.map(abs, [-1, -2])) == [1, 2]
    with mp.Manager() as manager:
        queue, count, table = mp.Queue(), mp.Value('i'), manager.dict()
        block = shared_memory.SharedMemory(create=True, size=1)
        worker = mp.Process(target=work, args=(queue, count, table, block.name))
        worker.start()
        assert (queue.get(), count.value, table['key'], block.buf[0]) == (4, 1, 2, 3)
        worker.join()
        block.unlink()
    print('all', 'well', file=sys.stderr)";
    for method in ["fork", "spawn", "forkserver"] {
        let script = format!("exec python3 bot.py {method}");
        works_confined(&bot(&script, "bot.py", source), &[]);
    }
}

#[test]
#[ignore = "needs the system's Python 3 with venv, and Landlock"]
fn a_build_can_install_the_wheels_that_it_carries() {
    let wheel = r"import zipfile
with zipfile.ZipFile('word-1-py3-none-any.whl', 'w') as wheel:
    wheel.writestr('word.py', 'import sys; print(*map(str.lower, [\'ALL\', \'WELL\']), file=sys.stderr)')
    wheel.writestr('word-1.dist-info/METADATA', 'Metadata-Version: 2.1\nName: word\nVersion: 1\n')
    wheel.writestr('word-1.dist-info/WHEEL', 'Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n')
    wheel.writestr('word-1.dist-info/RECORD', '')";
    let build = "python3 pack.py && python3 -m venv env && env/bin/pip install --no-index --find-links . word";
    let stage = Stage::new();
    stage.write("bot/pack.py", wheel);
    stage.write(
        "bot/bot.toml",
        format!("build = ['sh', '-c', '{build}']\nrun = ['sh', '-c', 'python3 env/lib/*/site-packages/word.py']"),
    );
    stage.confined(&[]).expect(NO_LANDLOCK).says(WELL);
}

#[test]
#[ignore = "needs Node, and Landlock"]
fn node_s_standard_library_works() {
    let source = "const [assert, fs, os] = ['assert', 'fs', 'os'].map(require);
process.memoryUsage();
require('child_process').execSync('ls');
fs.copyFileSync('bot.js', os.tmpdir() + '/copy');
assert(os.cpus().length > 0 && os.totalmem() === 2 ** 30);
assert(process.env.USER === 'bot' && os.homedir() === os.tmpdir());
assert(fs.readSync(fs.openSync('/dev/stdin'), Buffer.alloc(1)) === 1);
new (require('worker_threads').Worker)('', { eval: true }).on('exit', () => console.error('all', 'well'));";
    works_confined(&bot("exec node bot.js", "bot.js", source), &[]);
}

#[test]
#[ignore = "needs Node, a user in /etc/passwd, and Landlock"]
fn node_s_user_info_needs_the_list_of_users() {
    let source = "require('os').userInfo(); console.error('all', 'well')";
    let stage = bot("exec node bot.js", "bot.js", source);
    let ran = confined(&mut play(&stage, &[])).expect(NO_LANDLOCK);
    assert!(!ran.says("uv_os_get_passwd").stderr.contains(WELL));
    works_confined(&stage, &["--allow-read", "/etc/passwd"]);
}

#[test]
#[ignore = "needs Java, and Landlock"]
fn java_s_temporary_files_work() {
    let source = r#"import java.nio.file.*;
public class Main { public static void main(String[] args) throws Exception {
    java.io.File.createTempFile("old", null).deleteOnExit();
    Files.writeString(Files.createTempFile(Files.createTempDirectory("new"), "a", null), "text");
    Files.writeString(Path.of(System.getProperty("user.home"), "settings"), "text");
    System.err.println("all " + "well"); } }"#;
    works_confined(&bot("exec java Main.java", "Main.java", source), &[]);
}

#[test]
#[ignore = "needs Java, and Landlock"]
fn java_s_heap_follows_the_limit() {
    let source = r#"public class Main { public static void main(String[] args) {
    var alive = new Object[100_000];
    for (int i = 0; i < 2_000_000; i++) alive[i % alive.length] = new byte[1000];
    if (Runtime.getRuntime().maxMemory() < 300 << 20) System.err.println("all " + "well"); } }"#;
    let script = r#"javac -d "$TMPDIR" Main.java && exec java -cp "$TMPDIR" Main"#;
    stays_within_its_memory(&bot(script, "Main.java", source));
}

#[test]
#[ignore = "needs Node, and Landlock"]
fn node_s_heap_follows_the_limit() {
    let source = "const alive = [];
for (let i = 0; i < 2e6; i++) alive[i % 1e5] = new Array(120).fill(i);
if (require('v8').getHeapStatistics().heap_size_limit < 500e6) console.error('all', 'well');";
    stays_within_its_memory(&bot("exec node bot.js", "bot.js", source));
}

#[test]
#[ignore = "needs Go 1.19 or later, and Landlock"]
fn go_s_heap_follows_the_limit() {
    // Go lets its heap grow to twice what is alive, so more than half of the limit must be.
    let source = r#"package main
func main() {
    alive := make([][]byte, 170_000)
    for i := 0; i < 2_000_000; i++ { alive[i%len(alive)] = append(make([]byte, 0, 1000), 1) }
    println("all", "well")
}"#;
    let script = r#"go build -o "$TMPDIR/bot" main.go && exec "$TMPDIR/bot""#;
    stays_within_its_memory(&bot(script, "main.go", source));
}
