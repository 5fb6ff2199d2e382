# Replace this with your own script. This one spends the simulator's quota.
cdnquota-simulator spend product=aliyun_refresh meter=url amount="$(grep -c . "$1")"
