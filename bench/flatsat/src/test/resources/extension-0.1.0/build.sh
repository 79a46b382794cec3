javac -cp "$SPINDLE/target/spindle-flight.jar" -d classes Heater.java
mkdir -p classes/META-INF/services
echo Heater > classes/META-INF/services/spindle.app.Extension
OBC_CLASSPATH=classes "$SPINDLE/obc" sim heater.toml --out out
