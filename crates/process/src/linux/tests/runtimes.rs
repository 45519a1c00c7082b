//! What runtimes are told of the machine.

use super::*;

#[tokio::test]
async fn each_runtime_is_told_the_limit_before_the_options_that_it_had() {
    let mut command = sh(r#"echo "$JAVA_TOOL_OPTIONS;$NODE_OPTIONS;$GOMEMLIMIT""#);
    command.env.push(("NODE_OPTIONS".into(), "--own".into()));
    for name in ["JAVA_TOOL_OPTIONS", "GOMEMLIMIT"] {
        command.env.push((name.into(), "".into()));
    }
    let mut child = Child::spawn(&command, &Options::default()).unwrap();
    assert_eq!(
        ask(&mut child).await.unwrap(),
        "-XX:MaxRAMPercentage=75 -XX:ErgoHeapSizeLimit=720m;--max-old-space-size=832 --own;896MiB"
    );
}

#[tokio::test]
async fn a_jvm_s_notice_of_our_options_is_left_out_and_no_other() {
    let script = r#"notice() { echo "Picked up JAVA_TOOL_OPTIONS: $1" >&2; }
        notice "$JAVA_TOOL_OPTIONS"; echo up; read a; read b
        echo before >&2; notice "$JAVA_TOOL_OPTIONS"; notice -Xss9m"#;
    let mut child = Child::spawn(&sh(script), &Options::default()).unwrap();
    ask(&mut child).await.unwrap();
    let tail = child.finish(b"", AMPLE).await.stderr_tail;
    assert_eq!(tail, "before\nPicked up JAVA_TOOL_OPTIONS: -Xss9m\n");
}

#[tokio::test]
async fn confined_the_machine_seems_to_have_the_limit_for_its_memory() {
    let Some(options) = confined() else { return };
    let memory = 100 << 20;
    let command = sh("echo $(($(getconf _PHYS_PAGES) * $(getconf PAGESIZE)))");
    let mut child = Child::spawn(&command, &Options { memory, ..options }).unwrap();
    assert_eq!(ask(&mut child).await.unwrap(), memory.to_string());
}
