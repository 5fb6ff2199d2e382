<Quota xmlns="http://obs.cn-north-4.myhuaweicloud.com/doc/2015-06-30/"><StorageQuota>10240000</StorageQuota></Quota>
